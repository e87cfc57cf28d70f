#pragma once

#include "core/formats/maps/maphabits.h"

namespace tilewright {

/// A change that the designer's map cannot take. The message says which, and has no advice.
class CannotWriteBack : public InputError
{
public:
    CannotWriteBack(const std::string& message, std::vector<Tile> lacking, bool canAdapt)
        : InputError("{}", message)
        , m_lacking(std::move(lacking))
        , m_canAdapt(canAdapt)
    {}

    /// The tiles that nothing in the map means.
    const std::vector<Tile>& lacking() const { return m_lacking; }
    /// Whether adapting the map would help.
    bool canAdapt() const { return m_canAdapt; }

private:
    std::vector<Tile> m_lacking;
    bool m_canAdapt;
};

struct WrittenMap
{
    /// The bytes for each path.
    std::map<std::filesystem::path, std::string> files;
    /// The map with its changes, as it would be in its old place.
    std::shared_ptr<const MapFiles> inPlace;
    /// What the designer should know, in a sentence each.
    std::vector<std::string> notices;
};

/// The designer's map with these levels, by their ids, for a path of the same editor. It is read again, to
/// make sure that it holds just them. Nothing is written. Throws CannotWriteBack and InputError.
WrittenMap writeBack(const Game& game, const MapSource& source, const std::map<std::string, Level>& levels,
                     const std::filesystem::path& path, bool adapts);

/// Writes the files, the map itself last. Throws InputError.
void writeMapFiles(const WrittenMap& map, const std::filesystem::path& path);

/// `nothing in the map means "key" or "door"`
std::string describeLacking(const Game& game, std::span<const Tile> tiles);

} // namespace tilewright
