#pragma once

#include "core/formats/foreign/foreignfile.h"

/// The projects of the LDtk editor, version 1.5.3: https://ldtk.io/json
namespace tilewright::ldtk {

/// The fields of a level that hold what its identifier cannot.
inline constexpr const char* titleField = "Title";
inline constexpr const char* notesField = "Notes";

const LevelFormat& format();

/// Levels in files of their own are looked for beside `fileName`. Throws InputError.
ForeignFile readProject(const Game& game, std::string_view text, const std::string& fileName);

/// A project with one IntGrid layer, whose values are the game's tiles.
std::string projectText(const Game& game, std::span<const LevelEntry> entries);

/// The names of those values.
std::vector<std::string> valueNames(const Game& game);

} // namespace tilewright::ldtk
