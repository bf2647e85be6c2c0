posada_library(cli)
posada_optimise_lightly(posada_cli)
target_link_libraries(posada_cli PUBLIC posada_node PRIVATE CLI11::CLI11 PkgConfig::curl)
target_compile_definitions(posada_cli PRIVATE POSADA_VERSION="${PROJECT_VERSION}")
posada_compile_alone(command_line.cpp)
# It runs once, and optimising CLI11 takes longer than any other file.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)

add_executable(posada main.cpp)
target_link_libraries(posada PRIVATE posada_cli)
# Most of a booking's memory is freed by another thread than made it, which glibc does slowly.
# Sanitizers bring their own.
if(CMAKE_BUILD_TYPE STREQUAL "Release")
    target_link_libraries(posada PRIVATE PkgConfig::jemalloc)
endif()
