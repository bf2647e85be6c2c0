option(POSADA_WERROR "Treat compiler warnings as errors" OFF)

add_library(posada_options INTERFACE)
target_include_directories(posada_options INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(posada_options INTERFACE Boost::headers fmt::fmt Threads::Threads)
target_compile_options(posada_options INTERFACE
    -Wall -Wextra -Wshadow -Wnon-virtual-dtor
    # Designated initialisers leave members at their defaults on purpose.
    -Wno-missing-field-initializers
    # With optimisation on, g++ 12 raises these inside the standard library.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-restrict>
    $<$<BOOL:${POSADA_WERROR}>:-Werror>)

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/precompiled.cpp CONTENT "")
add_library(posada_precompiled OBJECT ${PROJECT_BINARY_DIR}/precompiled.cpp)
target_link_libraries(posada_precompiled PRIVATE posada_options)
target_precompile_headers(posada_precompiled PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.hpp)

# A folder's sources as one library. They are compiled in batches over one precompiled header, which keeps a cold
# build short; so names in unnamed namespaces must differ between the files of a folder.
function(posada_library name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$|/node_modules/|/typesetter/")
    add_library(posada_${name} STATIC ${sources})
    # Each batch compiles the common templates again, so there are as few as the limit allows, and of even size.
    if(CMAKE_UNITY_BUILD_BATCH_SIZE)
        list(LENGTH sources count)
        math(EXPR batches "(${count} + ${CMAKE_UNITY_BUILD_BATCH_SIZE} - 1) / ${CMAKE_UNITY_BUILD_BATCH_SIZE}")
        math(EXPR size "(${count} + ${batches} - 1) / ${batches}")
        set_target_properties(posada_${name} PROPERTIES UNITY_BUILD_BATCH_SIZE ${size})
    endif()
    target_link_libraries(posada_${name} PUBLIC posada_options)
    target_precompile_headers(posada_${name} REUSE_FROM posada_precompiled)
endfunction()

# Keeps files that include a heavy library out of the batches, so that editing their neighbours stays quick.
function(posada_compile_alone)
    set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# For code that no booking or search spends its time in. It compiles about a third quicker this way.
function(posada_optimise_lightly target)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()
