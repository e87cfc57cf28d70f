#pragma once

#include "core/io/jsontree.h"
#include "core/stage.h"

#include <algorithm>
#include <map>
#include <utility>

/// A Marahel script in the form that runs: names are resolved, and lists are tables.
namespace tilewright::marahel {

/// What a cell holds. `Foreign` is a locked tile for which the script has no entity.
using Value = std::uint8_t;
enum : Value { Out, Undefined, Foreign, FirstEntity };

using Map = Grid<Value>;
using Region = Stage::Piece;

/// A run of a program's offsets.
struct Neighbourhood
{
    int first = 0;
    int size = 0;
};

struct Estimator
{
    enum class Kind { Number, Count, Distance, Total, Chance, Noise, Percent, ChangePercent, RepeatPercent };

    Kind kind = Kind::Number;
    /// The number itself, or the scale of noise.
    double number = 0;
    Neighbourhood neighbourhood;
    /// For Count, where its table of weights starts. For Distance, which of the explorer's lists it measures
    /// to. For Total, the value.
    int index = 0;
};

struct Condition
{
    /// Which outcomes of comparing the two sides let it hold.
    enum Outcome : unsigned { Less = 1, Equal = 2, Greater = 4 };

    Estimator left;
    unsigned outcomes = Greater;
    Estimator right;

    bool holdsFor(double leftValue, double rightValue) const
    {
        return (outcomes >>
                    (static_cast<int>(leftValue >= rightValue) + static_cast<int>(leftValue > rightValue)) &
                1U) != 0;
    }
};

struct Executer
{
    Neighbourhood neighbourhood;
    /// Each value, with the sum of the weights up to it.
    std::vector<std::pair<Value, int>> choices;
};

struct Rule
{
    std::vector<Condition> conditions;
    std::vector<Executer> executers;
};

struct Explorer
{
    enum class Walk { Horizontal, Vertical, Random, Drunk, Greedy, Connect, Wide, RandomOrder };
    static constexpr int wholeMap = -1;
    static constexpr int eachRegion = -2;

    Walk walk = Walk::Horizontal;
    std::vector<int> regions{wholeMap};
    int repeats = 1;
    /// Empty for the region's area.
    std::optional<int> tiles;
    std::optional<int> changes;
    bool buffered = false;
    Neighbourhood directions;
    double turnChance = 0.1;
    std::vector<Estimator> heuristics;
    /// The table of what `connect` joins.
    int joined = 0;
    /// The tables of the lists that its estimators measure distances to.
    std::vector<int> distanceLists;
    std::vector<Rule> rules;
    /// Whether any estimator needs to know how many cells hold each value.
    bool countsEntities = false;
    /// The most steps that the rules can take at one cell.
    int stepsPerVisit = 1;

    /// As the script has them.
    std::string type;
    std::string comment;
    size_t offset = 0;
    size_t length = 0;
};

/// What is drawn from [low, high) on each axis, or is `low` where that is empty.
struct SizeRange
{
    Size low{1, 1};
    Size high{1, 1};
};

struct Divider
{
    enum class Kind { Equal, Bsp, Sampling };

    Kind kind = Kind::Equal;
    int number = 1;
    SizeRange bounds;
    std::optional<int> trials;
};

struct Program
{
    std::string fileName;
    std::string text;
    SizeRange size;
    /// As the script lists them, for its messages.
    std::vector<JsonValue> entities;
    /// The script's own choice of tiles for some of them.
    std::vector<JsonValue> tiles;
    std::optional<Divider> divider;
    std::vector<Explorer> explorers;
    /// Whether noise, connect and dist behave as in the build that the paper used.
    bool asIn2020 = false;
    std::vector<TextError> warnings;

    std::vector<Cell> offsets;
    /// How far the furthest of them reaches on either axis.
    int reach = 0;
    /// Tables that give a weight to each value, one after the other.
    std::vector<int> weights;

    int valueCount() const { return FirstEntity + static_cast<int>(entities.size()); }
    std::vector<std::string> entityNames() const;
    std::span<const Cell> offsetsOf(Neighbourhood neighbourhood) const
    {
        return std::span(offsets).subspan(neighbourhood.first, neighbourhood.size);
    }

    bool isOwnCell(Neighbourhood neighbourhood) const
    {
        return neighbourhood.size == 1 && offsets[neighbourhood.first] == Cell();
    }

    /// Only the first few warnings are made and kept.
    template <typename Make>
    void warn(const Make& make)
    {
        if (warnings.size() < 20)
            warnings.push_back(make());
    }

    /// Throws TextError.
    static Program compile(std::string script, std::string name, bool force2020 = false);
    /// An error at some bytes of the script.
    TextError errorAt(size_t offset, size_t length, const std::string& cause) const
    {
        return {fileName, text, offset, length, cause};
    }
};

// Limits, far above what scripts need, so that none can exhaust the memory.
inline constexpr size_t largestScript = size_t{1} << 20;
inline constexpr int longestMapSide = 1024;

} // namespace tilewright::marahel
