# Not part of `all`, so that scripts/run builds no tests.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
set(POSADA_TESTS "." CACHE STRING "Build only the test files whose path matches this regular expression")
list(FILTER sources INCLUDE REGEX "/support/|${POSADA_TESTS}")
add_executable(posada_tests EXCLUDE_FROM_ALL ${sources})
add_dependencies(posada_tests posada)
target_link_libraries(posada_tests PRIVATE posada_cli)
target_precompile_headers(posada_tests PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.hpp <doctest/doctest.h>)
set_target_properties(posada_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 5)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
# The product's code is optimised as usual; optimising the tests' own would take longer than running them.
target_compile_options(posada_tests PRIVATE -O0)
target_compile_definitions(posada_tests PRIVATE
    DOCTEST_CONFIG_SUPER_FAST_ASSERTS
    POSADA_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    POSADA_PROGRAM="$<TARGET_FILE:posada>")

foreach(folder domain events commands infra projections queries workflows http node cli project)
    add_test(NAME ${folder} COMMAND posada_tests --source-file=*/tests/${folder}/*)
    set_tests_properties(${folder} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 " TIMEOUT 900)
endforeach()

add_test(NAME schemathesis COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/schemathesis/run.py $<TARGET_FILE:posada>)
set_tests_properties(schemathesis PROPERTIES TIMEOUT 600)

# These try Posada with other people's programs.
foreach(name generated_client cloudevents_sdk behind_nginx invoices)
    add_test(NAME ${name} COMMAND python3 -B -m ${name} $<TARGET_FILE:posada> WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES TIMEOUT 300)
endforeach()

# These break what a running Posada depends on, and push its commands to their limits.
foreach(name bad_days edges)
    add_test(NAME ${name} COMMAND python3 -B -m ${name} $<TARGET_FILE:posada> WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES TIMEOUT 900)
endforeach()

# These pay online, against a stand-in for the providers.
add_test(NAME payments COMMAND python3 -B -m payments.scenarios $<TARGET_FILE:posada>)
add_test(NAME payment_storm COMMAND python3 -B -m payments.storm $<TARGET_FILE:posada>)
set_tests_properties(payments payment_storm PROPERTIES WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} TIMEOUT 900)

add_test(NAME tutorial COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/project/tutorial.py $<TARGET_FILE:posada>)
set_tests_properties(tutorial PROPERTIES TIMEOUT 300)

add_test(NAME web COMMAND node --test-reporter=spec ${CMAKE_CURRENT_SOURCE_DIR}/web/run.mjs)
set_tests_properties(web PROPERTIES ENVIRONMENT POSADA_PROGRAM=$<TARGET_FILE:posada> TIMEOUT 900)

function(add_chaos_test name)
    add_test(NAME ${name} COMMAND python3 -B -m chaos --build ${PROJECT_BINARY_DIR} ${ARGN}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES TIMEOUT 900)
endfunction()
add_chaos_test(chaos --faults 15)
add_chaos_test(chaos_embedded --embedded --faults 10)
add_chaos_test(chaos_catches_no_fencing --flaw no_fencing --brokers 1 --only freeze_owner --faults 3 --runs 8)
add_chaos_test(chaos_catches_answer_before_append --flaw answer_before_append --embedded --only kill_owner --faults 1 --runs 8)
set_tests_properties(chaos_catches_no_fencing chaos_catches_answer_before_append PROPERTIES PASS_REGULAR_EXPRESSION "violation: booking [0-9]+ was confirmed|violation: lodging .* has sold")

add_subdirectory(fuzz)
add_subdirectory(simulation)

if(CMAKE_CXX_FLAGS_DEBUG MATCHES "-fsanitize=thread")
    add_library(posada_sanitizer OBJECT sanitizers/thread.cpp)
    foreach(program posada posada_flawed posada_tests)
        target_link_libraries(${program} PRIVATE posada_sanitizer)
    endforeach()
endif()
