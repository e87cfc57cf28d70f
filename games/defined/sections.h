#pragma once

#include "core/io/settings.h"
#include "games/defined/definition.h"

/// Each reader adds one part of a game's file to a definition that has those above it. All throw InputError.
namespace tilewright::defined {

void readTiles(const Settings& root, const std::filesystem::path& file, Definition& definition);
void readMovement(const Settings& root, Definition& definition);
void readGoals(const Settings& root, Definition& definition);
void readCounts(const Settings& root, Definition& definition);
void readMetrics(const Settings& root, Definition& definition);
void readRequirements(const Settings& root, Definition& definition);

/// A list that is no longer than `most`. Empty if the key is not there.
std::vector<Settings> listAt(const Settings& root, const std::string& key, size_t most);
/// The index of the one of these keys that a map has.
int onlyKeyOf(const Settings& map, const std::vector<std::string>& keys);
/// Lower-case letters, digits, '_' and '-', since it serves in flags and as a folder's name.
std::string readIdentifier(const Settings& setting);

} // namespace tilewright::defined
