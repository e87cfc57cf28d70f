#pragma once

#include "core/formats/levelformat.h"
#include "core/project.h"

namespace tilewright {

class Registry;

inline constexpr const char* projectExtension = ".tilewright";

bool isProjectFile(const std::filesystem::path& path);

/// Where the game's sample project would be. The file need not exist.
std::filesystem::path sampleProjectPath(const Game& game);

/// YAML with one row of tiles to a line, so that it diffs well.
std::string projectText(const Project& project);
/// The same for a file at this path, from which a game's file in or below its folder is named.
std::string projectTextAt(const Project& project, const std::filesystem::path& path);

/// These throw an InputError that names the line and column. The second also refuses another game's project.
Project readProject(const std::filesystem::path& path, const Registry& registry);
Project readProject(const std::filesystem::path& path, const Game& game);

/// The levels alone, titled with their names.
std::vector<LevelEntry> entriesOf(const Project& project);
/// Levels without a title are numbered after `stem`. A solution becomes the last line of the notes, where
/// entriesOf() finds it again.
std::vector<ProjectLevel> projectLevelsOf(std::span<const LevelEntry> entries, std::string_view stem);

inline constexpr size_t mostLevelsInAProject = 100'000;
/// Throws InputError if that many are too many.
void requireRoomInProject(size_t levels);

} // namespace tilewright
