#pragma once

#include "core/formats/ldtk/ldtksource.h"

namespace tilewright::ldtk {

/// A tile that a rule has put on an auto-layer.
struct AutoTile
{
    /// In pixels.
    Cell position;
    int id = 0;
    int flips = 0;
    double alpha = 1;
    /// The rule's uid, and the index of the cell that it matched.
    int rule = 0;
    int cell = 0;

    friend bool operator==(const AutoTile&, const AutoTile&) = default;
};

/// The rules that paint one layer of one level from an IntGrid. LDtk stores what they give and never checks
/// it, so whoever changes the grid must apply them, and must get the random choices that LDtk would.
class AutoRules
{
public:
    using Values = Grid<std::uint32_t>;

    /// Throws InputError.
    AutoRules(const Definitions& definitions, const SourceLevel& level, const SourceLayer& layer);

    bool empty() const { return m_rules.empty(); }
    /// The uid of the layer whose values they read.
    int sourceLayer() const { return m_sourceLayer; }
    /// How far from a cell they look.
    int reach() const { return m_reach; }
    /// Whether a rule uses noise that this build cannot compute, and so applies wherever its pattern fits.
    bool lacksNoise() const;

    /// From the bottom up.
    std::vector<AutoTile> tilesAt(const Values& values, Cell cell) const;
    /// Where a rule's tiles stand in a layer's list. Those of a rule that no longer applies come first.
    int rankOf(int rule) const;

private:
    struct Rule
    {
        enum class Checker { None, Horizontal, Vertical };

        /// What a neighbour must be: a value, a group's code or `anything`, negated for "must not be".
        struct Condition
        {
            Cell offset;
            std::int64_t wanted = 0;
        };

        int uid = 0;
        std::vector<Condition> conditions;
        std::optional<std::uint32_t> outside;
        /// One is drawn. Each is a tile, or the tiles of a stamp with their offsets in pixels.
        std::vector<std::vector<std::pair<int, Cell>>> choices;
        Flips flips;
        double chance = 1;
        double alpha = 1;
        bool isLast = true;
        Cell period{1, 1};
        Cell phase;
        Checker checker = Checker::None;
        Cell shift;
        Cell leastJitter;
        Cell mostJitter;
        int noiseOctaves = 0;
        int noiseSeed = 0;
        double noiseScale = 0;
    };

    Rule readRule(const JsonFields& fields, const JsonValue& json, const JsonValue& layer) const;
    bool appliesAt(const Rule& rule, Cell cell) const;
    bool fits(const Rule& rule, const Values& values, Cell cell, int flips) const;
    void addTiles(const Rule& rule, const Values& values, Cell cell, int flips,
                  std::vector<AutoTile>& tiles) const;

    const TilesetDefinition* m_tileset;
    int m_gridSize;
    std::int64_t m_seed = 0;
    int m_sourceLayer = 0;
    int m_reach = 0;
    std::map<std::uint32_t, std::int64_t> m_groups;
    /// The first is drawn on top.
    std::vector<Rule> m_rules;
};

} // namespace tilewright::ldtk
