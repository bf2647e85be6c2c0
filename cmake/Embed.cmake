# Compiles files into `target`, so that the binary needs nothing beside it. Defines
#   std::span<const posada::EmbeddedFile> <function>()
# which lists the files by their path below `base`.
function(posada_embed_files target function base)
    string(MAKE_C_IDENTIFIER ${function} stem)
    set(blobs "")
    set(entries "")
    foreach(path IN LISTS ARGN)
        file(RELATIVE_PATH file ${base} ${path})
        string(MAKE_C_IDENTIFIER "${stem}_${file}" symbol)
        string(APPEND blobs
            "asm(R\"(.pushsection .rodata\n${symbol}: .incbin \"${path}\"\n${symbol}_end: .popsection)\");\n"
            "extern \"C\" const char ${symbol}[], ${symbol}_end[];\n")
        string(APPEND entries "        {\"${file}\", {${symbol}, ${symbol}_end}},\n")
    endforeach()
    string(REGEX MATCH "^(.*)::([^:]+)$" qualified ${function})
    set(source ${CMAKE_CURRENT_BINARY_DIR}/${stem}.cpp)
    file(CONFIGURE OUTPUT ${source} @ONLY CONTENT
"#include \"domain/embedded_file.hpp\"
${blobs}
namespace ${CMAKE_MATCH_1} {
std::span<const EmbeddedFile> ${CMAKE_MATCH_2}() {
    static const EmbeddedFile files[] = {
${entries}    };
    return files;
}
}
")
    target_sources(${target} PRIVATE ${source})
    set_source_files_properties(${source} PROPERTIES OBJECT_DEPENDS "${ARGN}" SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# The same for the files below the current folder that match the patterns, sorted.
function(posada_embed target function)
    file(GLOB files CONFIGURE_DEPENDS ${ARGN})
    posada_embed_files(${target} ${function} ${CMAKE_CURRENT_SOURCE_DIR} ${files})
endfunction()
