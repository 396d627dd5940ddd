# What an installed copy holds besides the two programs, and the Debian package of it.
install(DIRECTORY ../content ../translations DESTINATION share/stanok)
install(DIRECTORY ../docs/ DESTINATION share/doc/stanok)
install(FILES ../LICENSE DESTINATION share/doc/stanok RENAME copyright)
install(FILES ../content/icons/stanok.svg DESTINATION share/icons/hicolor/scalable/apps)
install(FILES stanok.desktop DESTINATION share/applications)
install(FILES stanok.xml DESTINATION share/mime/packages)
file(ARCHIVE_CREATE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/stanok.1.gz PATHS ${CMAKE_CURRENT_SOURCE_DIR}/stanok.1
     FORMAT raw COMPRESSION GZip)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS stanok.1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/stanok.1.gz DESTINATION share/man/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/stanok.1.gz DESTINATION share/man/man1 RENAME stanok-cli.1.gz)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME stanok)
set(CPACK_PACKAGE_CONTACT "The Stanok developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "trainer for CNC machining")
set(CPACK_PACKAGE_DESCRIPTION "A simulated router, four-axis mill and lathe with an operator's control,
a graded course in English and Russian, laboratories, and tools for teachers.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, so dpkg-shlibdeps does not see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl1, libegl-mesa0, libopengl0, libgl1-mesa-dri, fonts-dejavu-core")
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
include(CPack)
