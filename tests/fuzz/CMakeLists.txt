option(POSADA_FUZZ "Build the libFuzzer targets, which needs Clang; see scripts/fuzz" OFF)
if(NOT POSADA_FUZZ)
    return()
endif()

# Only the readers and what they rest on, with instrumentation of their own.
file(GLOB_RECURSE readers CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/workflows/imports/files/*.cpp ${PROJECT_SOURCE_DIR}/domain/*.cpp)
list(FILTER readers EXCLUDE REGEX "/domain/forecast/")
add_library(posada_fuzzed STATIC ${readers} read_all.cpp)
set_target_properties(posada_fuzzed PROPERTIES UNITY_BUILD_BATCH_SIZE 24)
target_link_libraries(posada_fuzzed
    PUBLIC posada_options ICU::uc ICU::i18n absl::time PkgConfig::rapidjson PkgConfig::xml PkgConfig::zip pugixml::pugixml)
posada_embed(posada_fuzzed posada::importing::vocabulary_files ${PROJECT_SOURCE_DIR}/workflows/imports/files/vocabulary.txt)
# RapidJSON 1.1.0 adds an offset to a null pointer when its stack is empty.
target_compile_options(posada_fuzzed PUBLIC
    -O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize=pointer-overflow -fno-sanitize-recover=all)
target_link_options(posada_fuzzed PUBLIC -fsanitize=fuzzer,address,undefined)

foreach(target file request values workbook)
    add_executable(fuzz_${target} ${target}.cpp)
    target_link_libraries(fuzz_${target} PRIVATE posada_fuzzed)
endforeach()

set(decoders commands/writer/request_codec.cpp events/codec.cpp events/event.cpp events/upcast.cpp http/target.cpp)
list(TRANSFORM decoders PREPEND ${PROJECT_SOURCE_DIR}/)
file(GLOB facts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/events/*_events.cpp)
target_sources(fuzz_request PRIVATE ${decoders} ${facts})
target_link_libraries(fuzz_request PRIVATE ${BOOST_URL_LIBRARY})
