#pragma once

#include "compat/oldnames.h"
#include "core/analysis.h"
#include "core/countrules.h"
#include "core/craft/layouthints.h"
#include "core/craft/survey.h"
#include "core/outsideprogram.h"
#include "core/range.h"

#include <map>
#include <memory>
#include <stop_token>

namespace tilewright {

class ForwardModel;
class Genre;
class LevelFormat;
class LevelStyle;
class Playthrough;
class Positions;
class Random;
struct Request;
struct Sketch;

enum class TileKind { Floor, Solid, Object };

struct TileInfo
{
    char symbol = ' ';
    std::string name;
    TileKind kind = TileKind::Object;
    /// Sprites in resources/art, or colours as "#rrggbb", drawn from first to last.
    std::vector<std::string> sprites;
    /// Other characters that files may use for this tile.
    std::string aliases;
    /// Whether it marks where play starts or ends, in a game whose levels can do without.
    bool marker = false;
    /// For a tile whose character is not ASCII: that character, and then any others for it. `symbol` is then
    /// 0.
    std::vector<std::string> wideSymbols;

    /// Its character, in UTF-8.
    std::string text() const { return wideSymbols.empty() ? std::string{symbol} : wideSymbols.front(); }
};

struct MetricInfo
{
    std::string name;
    std::string title;
    std::string description;
    /// What follows a value in a caption: one, and several.
    std::string unit;
    std::string units;
    bool whole = true;
    /// Whether it is of little use to a designer, so that the studio keeps it out of the way.
    bool minor = false;
    /// Set if it is simply the number of these tiles.
    std::optional<Tile> countedTile;
    bool higherIsEasier = false;
};

/// The values of one metric that an evaluation asks for, each so many times.
struct ControlTest
{
    int metric = 0;
    int first = 0;
    int last = 0;
    int samplesEach = 0;
    /// The miss at which a level scores nothing.
    double tolerance = 0;
};

/// An outline of a game's rules, from which a method derives its preset where none was written.
struct RuleSummary
{
    /// The metrics that a generator should learn to aim for.
    std::vector<int> controls;
    /// The tiles to go to, in order.
    std::vector<TileMask> goals;
    /// The tiles that winning depends on: the start, the goals, keys, doors and crates.
    TileMask essentials = 0;
    /// The metrics that only count tiles.
    std::vector<int> counts;
    bool hasGravity = false;
};

/// What a game declares about itself. Panels, flags and files are built from it.
struct GameInfo
{
    std::string name;
    std::string title;
    std::string summary;
    std::vector<TileInfo> tiles;
    /// The first is the game's main measure, such as the length of its solution.
    std::vector<MetricInfo> metrics;
    /// Pairs of metrics of which the first is never above the second.
    std::vector<std::array<int, 2>> metricOrder;
    /// The flips that keep a level playable.
    Flips flips;
    Size defaultSize;
    Size largestSize{64, 64};
    /// The method that `train` uses. Registry::readyMethod() gives the one that `generate` does.
    std::string defaultMethod;
    /// The two metrics over which the expressive range is plotted at first.
    std::array<int, 2> rangeAxes{0, 1};
    bool hasSignatures = false;
    /// Which keys play the game, in a sentence.
    std::string controls;
    /// Kept for release 0.1: whether its genre is the side-scroller. See compat/oldflags.h.
    bool scrolls = false;
    /// How long a frame of the forward model lasts in play. Zero for a game that is played in turns.
    int frameMilliseconds = 0;
    /// For a game whose playability can be judged in several ways: the name of this way, and the game with
    /// the default one, if that is another.
    std::string rules;
    std::string variantOf;
    /// For a game whose levels are maps of equal rooms, the size of one.
    Size roomSize;
    /// What an empty level is made of, if not floor.
    std::optional<Tile> blankTile;
    /// For a game that a file defines, what --game and projects call it.
    std::string source;
    /// Kept for release 0.1: whether its genre is the board.
    bool hasBoards = false;
    /// For a game that the user's files define: those files, the definition first, and a digest of them.
    std::vector<std::string> files;
    std::string revision;
    /// Read it through Game::ruleSummary().
    std::optional<RuleSummary> gist;
    /// The program that judges its levels, if one does.
    std::optional<OutsideProgram> checker;
    /// False if only that program knows how it is played.
    bool hasPlay = true;
    /// Which of the metrics is `difficulty`, if the game has it. See core/craft/difficulty.h.
    std::optional<int> difficultyMetric;
    /// Set for a puzzle game whose levels can be drawn from nothing.
    std::optional<LayoutHints> layout;
    /// For a game whose file holds levels: those, and that file.
    std::vector<Level> ownLevels;
    std::string levelsFile;
    /// For a game whose rules are lines of a file: the text of each, by its number.
    std::map<int, std::string> ruleLines;
    /// What was ignored or guessed in that file, each with its place.
    std::vector<std::string> warnings;
    /// Why no level of this game can be made, if none can.
    std::string whyNoLevels;

    // Kept for release 0.1. Ask Game::genre() instead.
    bool hasRooms() const { return roomSize.area() > 0; }
    /// A tap is written as two letters, for its column and its row.
    int lettersPerMove() const { return hasBoards ? 2 : 1; }
    /// Whether random edits of single cells can mend and tune its levels without spoiling their shapes.
    bool takesTileEdits() const { return !scrolls && !hasRooms(); }
};

/// A game's rules, solver and metrics. Every method is safe to call from several threads.
class Game
{
public:
    /// Returned by cellsStillNeeded when no number of further cells can mend the counts.
    static constexpr int hopeless = std::numeric_limits<int>::max();

    /// A puzzle, unless the flags of release 0.1 say otherwise.
    explicit Game(GameInfo info);
    Game(GameInfo info, const Genre& genre);
    virtual ~Game() = default;

    const GameInfo& info() const { return m_info; }
    const Genre& genre() const { return *m_genre; }
    /// Set if the game is a set of rules in a file.
    const std::optional<RuleSummary>& ruleSummary() const { return m_info.gist; }
    const std::string& name() const { return m_info.name; }
    /// The name under which this game and its variants share presets, samples and models.
    const std::string& family() const { return m_info.variantOf.empty() ? m_info.name : m_info.variantOf; }
    /// What cached work on its levels is filed under. It changes with the files that define the game.
    std::string cacheName() const { return family() + m_info.revision; }
    /// What --game takes for it.
    const std::string& source() const { return m_info.source.empty() ? m_info.name : m_info.source; }
    int tileCount() const { return static_cast<int>(m_info.tiles.size()); }
    int metricCount() const { return static_cast<int>(m_info.metrics.size()); }
    /// How many come before `difficulty`. They are what the solver gives, and what models record.
    int solverMetricCount() const { return m_info.difficultyMetric.value_or(metricCount()); }
    std::optional<Tile> tileFor(char symbol) const;
    /// The same for one character of UTF-8.
    std::optional<Tile> tileWritten(std::string_view character) const;
    Tile firstTile(TileKind kind) const;
    TileMask tilesOf(TileKind kind) const;
    /// The characters of those tiles, in order.
    std::string symbols(TileMask tiles = ~TileMask{0}) const;
    std::vector<std::string> metricNames() const;
    std::vector<std::string> solverMetricNames() const;
    std::optional<int> findMetric(std::string_view metric) const;
    /// What a designer starts from, as the genre has it.
    Level emptyLevel(Size size) const;
    std::vector<std::string> rows(const Level& level) const;

    /// Checks the count rules, then solves. A cancelled search gives an unknown verdict.
    Analysis analyse(const Level& level, const Budget& budget, std::stop_token stop = {}) const;
    /// Its two halves, for searches among levels. Rating often costs more than solving, so `decide` leaves
    /// `difficulty` at zero, and `rate` sets it. That returns its work, in positions.
    Analysis decide(const Level& level, const Budget& budget, std::stop_token stop = {}) const;
    int rate(const Level& level, Analysis& analysis) const;

    virtual CountRules countRules(Size size) const = 0;

    /// The fewest further cells that can bring these counts within the rules. The default is exact for rules
    /// whose groups share no tile.
    virtual int cellsStillNeeded(const CountRules& rules, const TileCounts& counts) const;

    /// The tiles that can come next, with `freeCells` left after it, and still let the rules be met.
    TileMask allowedTiles(const CountRules& rules, TileCounts counts, int freeCells) const;

    /// Why no level of this size can be made, if none can.
    std::optional<std::string> sizeProblem(Size size) const;

    /// Bounds that no playable level of this size exceeds. Not every value between them need be possible.
    virtual Range metricBounds(int metric, Size size) const = 0;

    /// How control over this game is measured.
    virtual std::vector<ControlTest> controlTests(Size /*size*/) const { return {}; }

    /// Starts a game on a level that keeps the count rules.
    virtual std::unique_ptr<Playthrough> play(const Level& level) const = 0;

    /// The same for searches. Null if the game has no `difficulty`. The level must outlive it.
    virtual std::unique_ptr<Positions> positions(const Level& level) const;

    /// The same with all that moves in the game. The default takes one move of play() for a frame.
    virtual std::unique_ptr<ForwardModel> simulate(const Level& level) const;

    /// The game's own way to make a level playable with few changes outside the locks, if it has one and that
    /// works here.
    virtual std::optional<Level> mended(const Sketch& /*sketch*/) const { return std::nullopt; }

    /// One edit outside the locks that is likely to raise or lower a metric, for games that know of any.
    virtual std::optional<Level> nudged(const Sketch& /*sketch*/, int /*metric*/, bool /*up*/,
                                        Random& /*random*/) const
    {
        return std::nullopt;
    }

    /// For a playable level. By default the player can be in every cell that walls do not cut off, and
    /// nothing is idle.
    virtual LevelSurvey survey(const CheckedLevel& playable) const;

    /// The game's own measures of how well a playable level is made. Each level has the same ones.
    virtual std::vector<CraftFigure> craftFigures(const CheckedLevel& /*playable*/) const { return {}; }

    /// Whether a playable level asks for some thought, in a game that has a test of its own for that.
    virtual std::optional<bool> isDeep(const CheckedLevel& /*playable*/) const { return std::nullopt; }

    /// The tiles that `needs` can be asked about. By default they are the walls.
    virtual TileMask needableTiles() const { return tilesOf(TileKind::Solid); }

    /// Whether a playable level that has this tile is proven impossible to win without it. By default that is
    /// tried with floor in its place.
    virtual bool needs(const Level& playable, Tile tile, const Budget& budget, std::stop_token stop) const;

    /// The sprites for a cell whose look depends on its neighbours. Empty for those of its tile.
    virtual std::span<const std::string_view> spritesAt(const Level& /*level*/, Cell /*cell*/) const
    {
        return {};
    }

    /// File formats that only this game has.
    virtual std::vector<const LevelFormat*> ownFormats() const { return {}; }

    /// Whether text rows may differ in length where walls enclose the level.
    virtual bool allowsRaggedRows() const { return false; }

    /// The counts that a method should keep to. They may be stricter than those of a playable level.
    virtual CountRules countsToAimFor(Size size) const { return countRules(size); }

    /// The size of the levels of a search when none is asked for. It may take some solving to tell.
    virtual Size usualSize() const { return m_info.defaultSize; }

    /// Whether MAP-Elites can tell what its levels should look like, from its hints or its own levels.
    bool hasStyle() const
    {
        return m_info.layout || (!m_info.ownLevels.empty() && m_info.whyNoLevels.empty());
    }
    /// The style that is learned from the game's own levels, if it has any. It must not outlive the game.
    virtual std::unique_ptr<LevelStyle> ownStyle(const Request& request) const;

    /// Whether a playable level is proven impossible to win without one of GameInfo::ruleLines.
    virtual bool needsRule(const Level& playable, int line, const Budget& budget, std::stop_token stop) const;

protected:
    /// Decides a level that keeps the count rules.
    virtual Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const = 0;

    /// What a level needs that a small size cannot hold, or nothing if the size is large enough.
    virtual std::optional<std::string> roomNeeded(Size size) const = 0;

private:
    GameInfo m_info;
    const Genre* m_genre;
    std::array<std::optional<Tile>, 256> m_tileBySymbol;
    std::map<std::string, Tile, std::less<>> m_tileByWideSymbol;
};

} // namespace tilewright
