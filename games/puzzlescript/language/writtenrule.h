#pragma once

#include "games/puzzlescript/language/vocabulary.h"

namespace tilewright::puzzlescript {

/// The word before a name in a rule. The first six are the movements, in their order.
enum class Modifier : std::uint8_t {
    Stationary,
    Up,
    Down,
    Left,
    Right,
    Action,
    // Relative to the rule's direction
    Forward,
    Backward,
    Anticlockwise,
    Clockwise,
    // Sets. Those across and along a rule stay distinct from a written `horizontal` or `vertical`.
    Parallel,
    Perpendicular,
    Horizontal,
    Vertical,
    Orthogonal,
    Moving,
    RandomDirection,
    Random,
    No,
    None
};

struct Term
{
    Modifier modifier = Modifier::None;
    const Meaning* meaning = nullptr;
    int column = 0;
};

struct PatternCell
{
    std::vector<Term> terms;
    int bracket = 0;
    bool isEllipsis = false;
};

/// The cells of all the brackets on one side of a rule.
using Pattern = std::vector<PatternCell>;

/// A rule as its line has it.
struct WrittenRule
{
    Word start;
    std::vector<Movement> directions;
    bool joinsGroup = false;
    bool late = false;
    bool rigid = false;
    bool random = false;
    Pattern left;
    /// Empty if it only gives commands.
    Pattern right;
    Commands commands = 0;
    std::string message;

    Word placeOf(const Term& term) const { return {.line = start.line, .column = term.column}; }
};

/// A form of a rule that has one direction, no movement sets, and only properties that can stay as they are.
struct Variant
{
    Movement direction = Movement::Down;
    Pattern left;
    Pattern right;
};

constexpr bool isMovement(Modifier modifier)
{
    return modifier <= Modifier::Action;
}

/// Whether a term asks for its object, or puts it there.
constexpr bool isPresent(const Term& term)
{
    return term.modifier != Modifier::No && term.modifier != Modifier::Random;
}

WrittenRule parseRule(const Line& line, const Compilation& compilation);
/// In the order in which they run.
std::vector<Variant> expand(const WrittenRule& rule, const Compilation& compilation);
Rule compileVariant(const WrittenRule& rule, const Variant& variant, Compilation& compilation);

} // namespace tilewright::puzzlescript
