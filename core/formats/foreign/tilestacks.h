#pragma once

#include "core/game.h"

#include <set>

namespace tilewright {

/// What a game's tiles come to where another editor's layers put several on one cell.
class TileStacks
{
public:
    explicit TileStacks(const Game& game);

    /// What an empty level is made of.
    Tile blank() const { return m_blank; }
    bool isSolid(Tile tile) const { return m_kinds[tile] == TileKind::Solid; }
    bool isPiece(Tile tile) const { return m_kinds[tile] == TileKind::Object; }

    /// The game's tile for both, if it has one. Otherwise the top one, except that floor hides nothing.
    Tile stacked(Tile under, Tile top) const;
    /// Whether `whole` is that tile, or that and something more.
    bool includes(Tile whole, Tile part) const;
    /// The tiles that make this one when they are stacked. Empty unless there are several.
    std::vector<Tile> partsOf(Tile tile) const;

    /// Whether an object of this tile is one thing however large it is drawn, as a player is and a wall is
    /// not.
    bool isOneThing(Tile tile) const { return m_isOneThing[tile]; }

private:
    using Ingredients = std::set<std::string>;

    Tile m_blank;
    std::vector<TileKind> m_kinds;
    std::vector<bool> m_isOneThing;
    std::vector<Ingredients> m_ingredients;
    std::map<Ingredients, Tile> m_byIngredients;
};

} // namespace tilewright
