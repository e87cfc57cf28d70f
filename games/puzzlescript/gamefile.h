#pragma once

#include "core/game.h"

#include <filesystem>

namespace tilewright::puzzlescript {

/// Whether a file holds a PuzzleScript game, whatever it is called.
bool isScriptFile(const std::filesystem::path& file);
/// These throw InputError.
std::unique_ptr<Game> gameFromText(std::string bytes, const std::filesystem::path& file);
std::unique_ptr<Game> gameFromFile(const std::filesystem::path& file);
/// Null if the data folder lacks it.
std::unique_ptr<Game> shippedGame(const std::string& name);

} // namespace tilewright::puzzlescript
