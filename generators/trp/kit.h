#pragma once

#include "compat/oldnames.h"
#include "core/game.h"
#include "core/io/settings.h"
#include "core/parameter.h"
#include "core/random.h"

namespace tilewright::trp {

/// The values that a parameter takes from level to level: any of a list, or anything within a span.
struct Distribution
{
    std::vector<double> values;
    Range span;
    bool whole = false;

    double draw(Random& random) const;
};

struct Goal
{
    TileMask tiles = 0;
    /// Whether it is enough to pass the column of the last such tile, or else the level's last column.
    bool byColumn = false;
};

/// All that a playthrough depends on.
struct SearchKit
{
    enum class Agent { Uct, Solver };
    enum class Distance { Manhattan, Walking };

    std::vector<Goal> goals;
    TileMask threats = 0;
    /// Which failures count as deaths.
    bool countsKills = false;
    bool countsFalls = false;
    /// Stepping on a threat, in a game in which that is harmless.
    bool countsTouches = false;

    Agent agent = Agent::Uct;
    double exploration = 0;
    int rolloutDepth = 0;
    int iterations = 0;
    Distance distance = Distance::Manhattan;
    /// The gain, in tiles, that earns a rollout the best reward short of a win.
    double horizon = 0;
    /// The moves without progress after which the agent looks for a way out.
    int patience = 0;

    /// The settings above as text, which names cached playthroughs.
    std::string description;
};

/// The paper's knowledge kit: what a designer tells TRP about a game.
struct Kit
{
    SearchKit search;
    /// Each level draws its t playthroughs from at least this many.
    int playthroughs = 1;

    /// Whether the sketch opens every node of the search tree, or only the path that was played.
    bool sketchesTree = true;
    /// The cells that a visit opens, relative to the player's.
    std::vector<Cell> body;
    /// Whether the route of the solver counts as one more path. It can differ from any that the agent takes.
    bool addsSolution = false;
    /// Whether the ground under the played path belongs to it.
    bool hasGravity = false;
    TileMask openTiles = 0;
    /// Tiles that stay where the example has them.
    TileMask anchors = 0;

    /// Whether a side is cut only once it is 2s long, as in the authors' program, and not when it exceeds s.
    bool cutsLate = false;
    /// Whether pieces are as high as the level.
    bool cutsStrips = false;
    /// The largest random handicap of a match, in cells for each column of the piece.
    double looseness = 0;
    /// How many cells of the sketch a cell of the played path counts for.
    int pathWeight = 1;

    /// Whether threats are taken strictly by their deaths, or drawn in proportion to them.
    bool ranksThreats = false;
    /// The fewest free cells between two threats, and between a threat and the start.
    int threatSpacing = 0;

    Distribution t;
    Distribution s;
    Distribution e;

    /// Throws an InputError that names the place and the cause.
    static Kit read(const Game& game, const Settings& settings);

    /// This kit with those parameters that are given.
    Kit with(const Parameters& parameters) const;

    /// Whether pieces are whole stretches between plain ground, with their own threats.
    bool keepsSetPieces = false;
};

/// t, s and e.
const std::array<ParameterInfo, 3>& spreadParameters();
const ParameterInfo& stripsParameter();
const ParameterInfo& setPiecesParameter();
const ParameterInfo& loosenessParameter();

} // namespace tilewright::trp
