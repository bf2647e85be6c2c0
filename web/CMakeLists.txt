find_program(NPM npm REQUIRED)
find_program(NODE node REQUIRED)

set(installed ${CMAKE_CURRENT_SOURCE_DIR}/node_modules/.package-lock.json)
add_custom_command(OUTPUT ${installed}
    COMMAND ${NPM} ci --ignore-scripts --no-audit --no-fund --loglevel=error
    DEPENDS package-lock.json
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    COMMENT "Fetching the web app's packages")

set(built ${CMAKE_CURRENT_BINARY_DIR}/traveller.html ${CMAKE_CURRENT_BINARY_DIR}/staff.html)
foreach(app traveller staff map)
    foreach(ending js js.gz css css.gz)
        list(APPEND built ${CMAKE_CURRENT_BINARY_DIR}/${app}.${ending})
    endforeach()
endforeach()
file(GLOB_RECURSE sources CONFIGURE_DEPENDS pages/* src/*)
add_custom_command(OUTPUT ${built}
    COMMAND ${NODE} build.mjs ${CMAKE_CURRENT_BINARY_DIR}
    DEPENDS build.mjs ${installed} ${sources}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    COMMENT "Bundling the web app")

add_library(posada_web STATIC)
target_link_libraries(posada_web PRIVATE posada_options)
posada_embed_files(posada_web posada::http::web_files ${CMAKE_CURRENT_BINARY_DIR} ${built})
