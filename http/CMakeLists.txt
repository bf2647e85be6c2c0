posada_library(http)
target_link_libraries(posada_http
    PUBLIC posada_workflows
    PRIVATE posada_web ${BOOST_URL_LIBRARY} OpenSSL::SSL)
target_compile_definitions(posada_http PRIVATE POSADA_VERSION="${PROJECT_VERSION}")
posada_compile_alone(server/server.cpp target.cpp)
# Beast 1.81 asserts on an empty chunked body that arrives in pieces, which it then parses correctly.
set_source_files_properties(server/server.cpp
    PROPERTIES COMPILE_DEFINITIONS BOOST_DISABLE_ASSERTS SKIP_PRECOMPILE_HEADERS ON)
posada_embed(posada_http posada::http::assets assets/*)
posada_embed(posada_http posada::http::recorded_answers openapi/answers.json)

find_program(PYTHON python3 REQUIRED)
set(described domain commands infra projections queries workflows http)
list(TRANSFORM described REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0/*pp")
file(GLOB_RECURSE described CONFIGURE_DEPENDS ${described})
set(comments ${CMAKE_CURRENT_BINARY_DIR}/field_comments.json)
add_custom_command(OUTPUT ${comments}
    COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/openapi/field_comments.py ${comments} ${described}
    DEPENDS openapi/field_comments.py ${described}
    COMMENT "Collecting the descriptions of the API's fields")
posada_embed_files(posada_http posada::http::field_comments ${CMAKE_CURRENT_BINARY_DIR} ${comments})
