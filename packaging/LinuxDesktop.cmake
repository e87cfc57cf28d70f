# The manual page, the menu entry, the file types and the completions of shells.

install(FILES ${PROJECT_BINARY_DIR}/app/tilewright.1.gz DESTINATION share/man/man1)
file(CREATE_LINK tilewright.1.gz ${CMAKE_CURRENT_BINARY_DIR}/tilewright-studio.1.gz SYMBOLIC)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tilewright-studio.1.gz DESTINATION share/man/man1)
install(FILES desktop/tilewright.desktop DESTINATION share/applications)
install(FILES desktop/tilewright.xml DESTINATION share/mime/packages)
install(FILES ${PROJECT_SOURCE_DIR}/resources/art/tilewright.svg DESTINATION share/icons/hicolor/scalable/apps)
install(FILES completion/tilewright.bash DESTINATION share/bash-completion/completions RENAME tilewright)
install(FILES completion/tilewright.zsh DESTINATION share/zsh/vendor-completions RENAME _tilewright)
install(FILES completion/tilewright.fish DESTINATION share/fish/vendor_completions.d)
