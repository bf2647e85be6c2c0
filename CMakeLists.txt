cmake_minimum_required(VERSION 3.25)
project(posada VERSION 0.1.0 DESCRIPTION "Event-sourced lodging booking backend" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 23)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Newer CMake leaves finding Boost to Boost's own files, and warns until it is told that this is wanted.
if(POLICY CMP0167)
    cmake_policy(SET CMP0167 NEW)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Library.cmake)
include(cmake/Embed.cmake)

enable_testing()
foreach(folder domain events commands infra projections queries workflows web http node cli tests)
    add_subdirectory(${folder})
endforeach()

include(cmake/Package.cmake)
