#pragma once

#include "core/game.h"
#include "games/puzzlescript/language/program.h"

namespace tilewright::puzzlescript {

/// A game's glyphs as tiles. Each tile is some terrain with any pieces on it, such as a floor with a target
/// and a crate. What is terrain is worked out from the rules and from the game's own levels.
class TileSet
{
public:
    /// A kind of piece, numbered from 0.
    using Piece = int;

    struct Makeup
    {
        /// For terrain, the tile itself.
        Tile ground = 0;
        std::vector<Piece> pieces;

        friend auto operator<=>(const Makeup&, const Makeup&) = default;
    };

    /// Gives the program a glyph for bare background if it has none. Throws InputError for too many glyphs.
    TileSet(Program& program, const std::string& file);

    int count() const { return static_cast<int>(m_infos.size()); }
    const std::vector<TileInfo>& infos() const { return m_infos; }
    int glyphOf(Tile tile) const { return m_glyphs[tile]; }

    Level levelOf(const Grid<int>& cells) const;
    Grid<int> cellsOf(const Level& level) const;
    /// The game's own levels.
    const std::vector<Level>& levels() const { return m_levels; }

    static constexpr Tile floor = 0;
    bool isWall(Tile tile) const { return m_infos[tile].kind == TileKind::Solid; }
    bool isTrim(Tile tile) const { return m_isTrim[tile]; }
    bool isBare(Tile tile) const { return m_makeups[tile].pieces.empty(); }
    bool hasPlayer(Tile tile) const { return m_hasPlayer[tile]; }
    const Makeup& makeupOf(Tile tile) const { return m_makeups[tile]; }
    int pieceKinds() const { return static_cast<int>(m_pieceNames.size()); }
    const std::string& nameOf(Piece piece) const { return m_pieceNames[piece]; }
    /// How many of each kind of piece a level has.
    std::vector<int> stockOf(const Level& level) const;

    /// These give nothing if the legend has no glyph for the result.
    std::optional<Tile> tileOf(const Makeup& makeup) const;
    std::optional<Tile> with(Tile tile, Piece piece) const;
    std::optional<Tile> without(Tile tile, Piece piece) const;

private:
    void describeTiles(const Program& program, const std::vector<TileKind>& kinds);
    void splitIntoPieces(const Program& program, const std::vector<bool>& isTerrain);

    std::vector<int> m_glyphs;
    std::vector<Tile> m_tiles;
    std::vector<TileInfo> m_infos;
    std::vector<bool> m_hasPlayer;
    std::vector<bool> m_isTrim;
    std::vector<Level> m_levels;
    std::vector<Makeup> m_makeups;
    std::map<Makeup, Tile> m_byMakeup;
    std::vector<std::string> m_pieceNames;
};

/// An object's sprite, in the form that TileInfo holds.
std::string spriteOf(const Object& object);

} // namespace tilewright::puzzlescript
