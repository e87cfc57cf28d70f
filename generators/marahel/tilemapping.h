#pragma once

#include "core/game.h"
#include "core/random.h"
#include "core/sketch.h"
#include "generators/marahel/language/program.h"

namespace tilewright::marahel {

/// The tiles that a name means in a game: a tile's name or character, a group such as "enemy", or one of the
/// usual words for walls and floors. None if it means nothing there.
std::vector<Tile> tilesNamed(const Game& game, std::string_view name);

/// The name that an evolved script gives to a tile.
std::string entityNameOf(const Game& game, Tile tile);

/// Which of a game's tiles each of a script's entities stands for. What is left undefined becomes floor.
class TileMapping
{
public:
    /// `choices` holds "ENTITY=CHARACTERS". Throws InputError if an entity has no tile.
    TileMapping(const Program& program, const Game& game, const std::vector<std::string>& choices = {});

    /// The start of a run: undefined, but for the locked cells.
    Map mapOf(const Sketch& sketch) const;
    Tile tileOf(Value value) const { return m_tilesByValue[value].front(); }
    /// An entity of several tiles takes any of them or, without `random`, the first.
    void translate(const Map& map, Level& level, Random* random) const;

private:
    std::vector<std::vector<Tile>> m_tilesByValue;
    std::vector<Value> m_valueByTile;
};

} // namespace tilewright::marahel
