# The code that events/flaws.hpp can break, compiled again with that switched on. Whatever links it leaves the
# product's own copies in their libraries.
add_library(posada_flaws OBJECT EXCLUDE_FROM_ALL flaws.cpp
    ${PROJECT_SOURCE_DIR}/events/fence.cpp ${PROJECT_SOURCE_DIR}/events/fenced_log.cpp
    ${PROJECT_SOURCE_DIR}/commands/writer/writer.cpp)
target_compile_definitions(posada_flaws PUBLIC POSADA_FLAWS)
target_link_libraries(posada_flaws PUBLIC posada_commands)

# For scripts/chaos --flaw.
add_executable(posada_flawed EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/cli/main.cpp)
target_link_libraries(posada_flawed PRIVATE posada_flaws posada_cli)

add_executable(posada_simulation EXCLUDE_FROM_ALL judge.cpp main.cpp network.cpp scheduler.cpp world.cpp)
target_link_libraries(posada_simulation PRIVATE posada_flaws)

foreach(target posada_flaws posada_simulation)
    target_precompile_headers(${target} REUSE_FROM posada_precompiled)
endforeach()
add_dependencies(posada_tests posada_flawed posada_simulation)

add_test(NAME simulation COMMAND posada_simulation 5000)
foreach(flaw no_epoch_check no_claim_check no_position_check no_offset_check no_fencing answer_before_append)
    add_test(NAME simulation_catches_${flaw} COMMAND posada_simulation 5000)
    set_tests_properties(simulation_catches_${flaw} PROPERTIES
        ENVIRONMENT POSADA_FLAW=${flaw} PASS_REGULAR_EXPRESSION "seed [0-9]+ breaks a promise")
endforeach()
