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

/// These throw an InputError that names the line and column. The second also refuses another game's project.
Project readProject(const std::filesystem::path& path, const Registry& registry);
Project readProject(const std::filesystem::path& path, const Game& game);

/// The levels alone, titled with their names.
std::vector<LevelEntry> entriesOf(const Project& project);

} // namespace tilewright
