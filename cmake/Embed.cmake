# Compiles files into `target`, so that the binary needs nothing beside it. Defines
#   std::span<const posada::EmbeddedFile> <function>()
# which lists the files that match the patterns, sorted, by their path below the current folder.
function(posada_embed target function)
    file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
    string(MAKE_C_IDENTIFIER ${function} stem)
    set(blobs "")
    set(entries "")
    set(paths "")
    foreach(file IN LISTS files)
        string(MAKE_C_IDENTIFIER "${stem}_${file}" symbol)
        set(path ${CMAKE_CURRENT_SOURCE_DIR}/${file})
        list(APPEND paths ${path})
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
    set_source_files_properties(${source} PROPERTIES OBJECT_DEPENDS "${paths}" SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
