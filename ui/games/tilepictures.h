#pragma once

#include <QRect>

#include <filesystem>
#include <string>

namespace tilewright::ui {

/// A game's YAML in which the tile with this symbol has a part of an image as its picture. The rest of the
/// text stays as it is. Throws InputError.
std::string withTilePicture(const std::string& yaml, const std::string& symbol, const std::string& image,
                            QRect part);

/// Makes sure that an image is in the folder of a game's file, without replacing another. Returns its name
/// there. Throws InputError.
std::string copyBeside(const std::filesystem::path& image, const std::filesystem::path& gameFile);

} // namespace tilewright::ui
