# What `cmake --install` copies, and the Debian package that CPack makes of it. The web app is inside the program.
include(GNUInstallDirs)

install(TARGETS posada)
# The server runs it, and looks for it in this folder, starting from its own.
add_dependencies(posada posada-pdf)
install(TARGETS posada-pdf DESTINATION libexec/posada)
install(PROGRAMS workflows/imports/examples/sqlite DESTINATION ${CMAKE_INSTALL_DATADIR}/posada/importers)
install(FILES README.md deploy/debian/posada.conf TYPE DOC)
install(FILES CONTRIBUTING.md TYPE DOC OPTIONAL)
install(FILES LICENSE TYPE DOC RENAME copyright)
# The web app's libraries are inside the program.
foreach(library leaflet openapi-fetch preact preact-iso topojson-client uplot world-atlas)
    install(FILES web/node_modules/${library}/LICENSE TYPE DOC RENAME copyright.${library})
endforeach()
install(DIRECTORY docs deploy TYPE DOC PATTERN debian EXCLUDE)

# The program writes its own man page, so the two cannot differ.
set(man_page ${PROJECT_BINARY_DIR}/posada.1.gz)
install(CODE "
    file(REMOVE \"${man_page}\")
    execute_process(COMMAND \"$<TARGET_FILE:posada>\" man COMMAND gzip -9n
        OUTPUT_FILE \"${man_page}\" COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

function(posada_install_completion shell folder name)
    set(script ${PROJECT_BINARY_DIR}/completion.${shell})
    install(CODE "execute_process(COMMAND \"$<TARGET_FILE:posada>\" completion ${shell}
        OUTPUT_FILE \"${script}\" COMMAND_ERROR_IS_FATAL ANY)")
    install(FILES ${script} DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder} RENAME ${name})
endfunction()
posada_install_completion(bash bash-completion/completions posada)
posada_install_completion(zsh zsh/vendor-completions _posada)
posada_install_completion(fish fish/vendor_completions.d posada.fish)

# Only in the package, since these have fixed paths and need the user that it creates.
set(only_packaged COMPONENT service EXCLUDE_FROM_ALL)
install(FILES deploy/debian/posada.service DESTINATION lib/systemd/system ${only_packaged})
install(FILES deploy/debian/posada.conf DESTINATION /etc/posada ${only_packaged})
install(DIRECTORY DESTINATION /etc/posada/importers ${only_packaged})

set(CPACK_GENERATOR DEB)
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} posada Unspecified / ${PROJECT_BINARY_DIR} posada service /)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The Posada project <posada@localhost>" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION
    "Travellers search priced stays, book and review. Staff run lodgings and read
reports. One program serves the web app and the API, and runs a PostgreSQL of
its own unless it is given one.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION web)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "adduser, ca-certificates, fonts-noto-cjk, fonts-noto-core, postgresql (>= 14), python3-xlrd, tzdata")
# Later releases keep the old names of time zones apart, and a log may hold one.
cmake_host_system_information(RESULT codename QUERY DISTRIB_VERSION_CODENAME)
if(NOT codename STREQUAL "bookworm")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", tzdata-legacy")
endif()
# For the example importer.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3 (>= 3.11)")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA conffiles postinst prerm postrm)
list(TRANSFORM CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA PREPEND ${PROJECT_SOURCE_DIR}/deploy/debian/)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
