#pragma once

#include "core/game.h"
#include "core/sprite.h"

namespace tilewright {

/// Knows a game's tiles by their pictures, in a map that is painted with the sheet that they are cut from, or
/// with a copy of it.
class GameSheets
{
public:
    explicit GameSheets(const Game& game);

    /// Nothing if the map gives it the name of one of the game's tiles, which counts for more.
    std::optional<Tile> tileShownBy(const Sprite& sprite, std::string_view name) const;

private:
    bool isSameImage(const std::string& ours, const std::string& theirs) const;

    std::vector<std::pair<Sprite, Tile>> m_sprites;
    std::vector<std::string> m_names;
    mutable std::map<std::pair<std::string, std::string>, bool> m_compared;
};

} // namespace tilewright
