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
