#pragma once

#include "core/grid.h"

#include <cstdint>
#include <map>

namespace tilewright::puzzlescript {

/// Objects are numbered from 1, and 0 is the lack of one.
using ObjectId = std::uint16_t;
inline constexpr int objectBits = 10;
inline constexpr int mostObjects = (1 << objectBits) - 1;
/// A slot is one layer of one cell. Its number and an object's fit in 32 bits together.
inline constexpr int slotBits = 32 - objectBits;
inline constexpr int longestLevelSide = 256;
inline constexpr int spriteSide = 5;

enum class Movement : std::uint8_t { None, Up, Down, Left, Right, Action };
inline constexpr int movementCount = 6;

struct Object
{
    std::string name;
    int line = 0;
    int layer = -1;
    /// Its place in the collision layers' lists, which orders a random choice.
    int rank = 0;
    /// "#rrggbb" for each pixel in reading order, or nothing where it is transparent.
    std::array<std::string, static_cast<size_t>(spriteSide) * spriteSide> pixels;
};

/// A character that stands for the contents of a cell.
struct Glyph
{
    std::string text;
    /// Its other case, if it has one.
    std::string otherCase;
    std::vector<ObjectId> objects;
};

/// The cells that hold one of some objects of a layer, or a movement on it. Rules are tests on these, and a
/// board keeps each as a bit mask.
using Plane = int;

/// The plane of Movement::None is that of any movement.
constexpr Plane movementPlane(int layer, Movement movement)
{
    return layer * movementCount + static_cast<int>(movement);
}

struct PlaneTest
{
    Plane plane = 0;
    /// Which cell of its run.
    int offset = 0;
    bool absent = false;
};

struct LayerChange
{
    int layer = 0;
    /// An object of 0 empties the layer.
    std::optional<ObjectId> object;
    /// Otherwise the object goes if it is in this plane.
    std::optional<Plane> removed;
    std::optional<Movement> movement;
};

struct CellChange
{
    int offset = 0;
    std::vector<LayerChange> layers;
    std::vector<ObjectId> randomObjects;
    std::vector<int> randomlyMoved;
    std::vector<int> rigidLayers;
};

/// Neighbouring cells of a pattern.
struct Run
{
    int length = 0;
    /// Those that are least often met come first.
    std::vector<PlaneTest> tests;
    std::vector<CellChange> changes;
};

enum Command : std::uint8_t {
    Again = 1,
    Cancel = 2,
    Checkpoint = 4,
    Restart = 8,
    Win = 16,
    Message = 32,
    Sound = 64
};
using Commands = std::uint8_t;

/// A concrete rule. Only one with an ellipsis reads upwards or leftwards.
struct Rule
{
    /// The runs of one bracket, which ellipses separate.
    struct Bracket
    {
        int firstRun = 0;
        int runs = 0;
    };

    int line = 0;
    Movement direction = Movement::Down;
    std::vector<Run> runs;
    std::vector<Bracket> brackets;
    /// It cannot match while one of these is empty.
    std::vector<Plane> needed;
    Commands commands = 0;
    std::string message;

    bool isHorizontal() const { return direction >= Movement::Left; }
    bool readsBackwards() const { return direction == Movement::Up || direction == Movement::Left; }
};

struct Group
{
    std::vector<Rule> rules;
    /// For each rule two of the planes that it needs, side by side so that most rules are skipped unread.
    std::vector<std::array<Plane, 2>> gates;
    int line = 0;
    bool random = false;
    /// From 1, or 0 if it has no rigid rule.
    int rigidNumber = 0;
    /// If it ends a loop, the group that starts it.
    std::optional<int> loopStart;
};

/// The cells in any of these planes or, for an aggregate, in all of them.
struct CellFilter
{
    std::vector<Plane> planes;
    bool needsAll = false;
    std::vector<ObjectId> objects;
    std::string name;
};

struct WinCondition
{
    enum class Kind { No, Some, All };

    Kind kind = Kind::No;
    CellFilter what;
    std::optional<CellFilter> on;
};

/// An entry of the LEVELS section: a level or a message.
struct Screen
{
    struct Row
    {
        std::string text;
        int line = 0;
        /// At least so many bytes come before it on its line.
        size_t offset = 0;
    };

    /// Indices into the glyphs. Empty for a message.
    Grid<int> cells;
    std::string message;
    int firstLine = 0;
    int lastLine = 0;
    std::vector<Row> rows;
};

struct Prelude
{
    std::string title;
    std::string author;
    std::string palette = "arnecolors";
    std::string backgroundColour = "#000000";
    std::optional<double> realtimeSeconds;
    bool runsRulesOnStart = false;
    bool requiresPlayerMovement = false;
    bool hasAction = true;
    bool hasUndo = true;
    bool hasRestart = true;
};

/// A compiled PuzzleScript game.
struct Program
{
    Prelude prelude;
    /// The first stands for no object.
    std::vector<Object> objects{1};
    int layerCount = 0;
    std::vector<Glyph> glyphs;
    /// Every name of one ASCII character, whether it is a glyph or not.
    std::string shortNames;
    /// The first is the default.
    std::vector<ObjectId> backgrounds;
    CellFilter player;
    std::vector<Group> groups;
    std::vector<Group> lateGroups;
    std::vector<WinCondition> winConditions;
    std::vector<Screen> screens;

    int planeCount = 0;
    /// The planes that each object is in.
    std::vector<std::vector<Plane>> planesOf;
    /// Holds every cell.
    Plane fullPlane = 0;
    int longestRun = 1;

    /// The text of each line that holds a rule.
    std::map<int, std::string> ruleLines;
    Commands commandsUsed = 0;
    std::optional<int> firstRandomLine;
    bool hasRigidRules = false;
    /// The last line of the legend that is not blank, and the same for the heading of the levels.
    int legendEnd = 0;
    int levelsHeadingEnd = 0;
    /// What was ignored or guessed, each with its place.
    std::vector<std::string> warnings;

    bool canBeWon() const { return !winConditions.empty() || (commandsUsed & Win) != 0; }
    int layerOf(ObjectId object) const { return objects[object].layer; }
};

} // namespace tilewright::puzzlescript
