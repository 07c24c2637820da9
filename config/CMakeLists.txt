# What `cmake --install` and `cpack` deliver. Nothing goes in /etc, so no upgrade can touch a host's
# config.
install(TARGETS colonnade-server DESTINATION bin COMPONENT server)
install(DIRECTORY ../maps DESTINATION share/colonnade COMPONENT server)
install(DIRECTORY examples DESTINATION share/colonnade COMPONENT server)
install(FILES server.ini DESTINATION share/colonnade/examples COMPONENT server)
install(FILES ../README.md DESTINATION share/doc/colonnade COMPONENT server)
install(DIRECTORY ../docs DESTINATION share/doc/colonnade COMPONENT server
        FILES_MATCHING PATTERN *.md PATTERN man EXCLUDE PATTERN pictures EXCLUDE)
install(FILES ../docs/man/colonnade-server.6 DESTINATION share/man/man6 COMPONENT server)
install(FILES system/sysusers.conf DESTINATION lib/sysusers.d RENAME colonnade.conf COMPONENT server)

# The unit names the program by its full path, which is known only on installing.
install(CODE [[
    get_filename_component(BIN_FOLDER "${CMAKE_INSTALL_PREFIX}/bin" ABSOLUTE)
    set(unit "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/lib/systemd/system/colonnade-server@.service")
    string(REGEX REPLACE "^.*/_CPack_Packages/.*/usr/" "/usr/" BIN_FOLDER "${BIN_FOLDER}")
]] COMPONENT server)
install(CODE "configure_file([[${CMAKE_CURRENT_SOURCE_DIR}/system/colonnade-server@.service.in]]
                             \"\${unit}\" @ONLY)" COMPONENT server)

if(COLONNADE_CLIENT)
    install(TARGETS colonnade DESTINATION bin COMPONENT client)
    install(DIRECTORY ../docs/pictures DESTINATION share/doc/colonnade/docs COMPONENT client)
    install(FILES client.ini DESTINATION share/colonnade/examples COMPONENT client)
    install(FILES ../docs/man/colonnade.6 DESTINATION share/man/man6 COMPONENT client)
    install(FILES system/colonnade.desktop DESTINATION share/applications COMPONENT client)
    install(FILES system/colonnade.svg DESTINATION share/icons/hicolor/scalable/apps COMPONENT client)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Colonnade project" CACHE STRING "The packages' maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "multiplayer first-person shooter drawn on the CPU")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION games)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_SERVER_PACKAGE_NAME colonnade-server)
set(CPACK_DEBIAN_SERVER_DESCRIPTION "The dedicated server, its maps and its systemd unit.")
set(CPACK_DEBIAN_SERVER_PACKAGE_SUGGESTS "freedm, qstat, rcon")
set(CPACK_DEBIAN_SERVER_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_SOURCE_DIR}/system/postinst
                                              ${CMAKE_CURRENT_SOURCE_DIR}/system/prerm)
set(CPACK_DEBIAN_CLIENT_PACKAGE_NAME colonnade)
set(CPACK_DEBIAN_CLIENT_DESCRIPTION "The game, for playing against bots or on a server.")
set(CPACK_DEBIAN_CLIENT_PACKAGE_DEPENDS "colonnade-server (= ${PROJECT_VERSION}), fonts-dejavu-core")
set(CPACK_DEBIAN_CLIENT_PACKAGE_RECOMMENDS freedm)
include(CPack)
