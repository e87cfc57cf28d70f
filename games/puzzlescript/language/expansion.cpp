#include "games/puzzlescript/language/writtenrule.h"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <set>
#include <utility>

namespace tilewright::puzzlescript {
namespace {

constexpr bool isRelative(Modifier modifier)
{
    return modifier >= Modifier::Forward && modifier <= Modifier::Perpendicular;
}

constexpr bool isSet(Modifier modifier)
{
    return modifier >= Modifier::Parallel && modifier <= Modifier::Moving;
}

Modifier absolute(Modifier modifier, Movement direction)
{
    using enum Modifier;
    // Forward, backward, anticlockwise and clockwise, for a rule that reads up, down, left or right.
    constexpr std::array<std::array<Modifier, 4>, 4> turned{
        {{Up, Down, Left, Right}, {Down, Up, Right, Left}, {Left, Right, Down, Up}, {Right, Left, Up, Down}}};
    if (modifier < Forward || modifier > Clockwise)
        return modifier;
    return turned[static_cast<int>(direction) - 1][static_cast<int>(modifier) - static_cast<int>(Forward)];
}

std::vector<Modifier> valuesOf(Modifier set, Movement direction)
{
    using enum Modifier;
    if (set == Moving)
        return {Up, Down, Left, Right, Action};
    if (set == Orthogonal)
        return {Up, Down, Left, Right};
    const bool readsAcross = direction >= Movement::Left;
    const bool isAcross = set == Horizontal || (set != Vertical && readsAcross == (set == Parallel));
    return isAcross ? std::vector{Left, Right} : std::vector{Up, Down};
}

/// Where a term is on its side of a rule.
struct TermPlace
{
    size_t cell = 0;
    size_t term = 0;
};

template <typename Test>
std::vector<TermPlace> placesWhere(const Pattern& pattern, Test test)
{
    std::vector<TermPlace> places;
    for (size_t cell = 0; cell < pattern.size(); ++cell) {
        for (size_t term = 0; term < pattern[cell].terms.size(); ++term) {
            if (test(pattern[cell].terms[term]))
                places.push_back({cell, term});
        }
    }
    return places;
}

auto& termAt(auto& pattern, TermPlace place)
{
    return pattern[place.cell].terms[place.term];
}

bool isOpenProperty(const Term& term)
{
    return term.meaning->kind == Meaning::Kind::Property && isPresent(term);
}

/// Of variants that do the same, keeps the last.
void dropRepeats(std::vector<Variant>& variants)
{
    std::set<std::vector<std::uintptr_t>> seen;
    std::vector<Variant> kept;
    for (Variant& variant : std::views::reverse(variants)) {
        std::vector key{static_cast<std::uintptr_t>(variant.direction)};
        for (const Pattern* side : {&variant.left, &variant.right}) {
            for (const PatternCell& cell : *side) {
                for (const Term& term : cell.terms)
                    key.insert(key.end(), {reinterpret_cast<std::uintptr_t>(term.meaning),
                                           static_cast<std::uintptr_t>(term.modifier)});
                key.push_back(0);
            }
        }
        if (seen.insert(std::move(key)).second)
            kept.push_back(std::move(variant));
    }
    variants.assign(std::make_move_iterator(kept.rbegin()), std::make_move_iterator(kept.rend()));
}

/// Turns a written rule into its variants.
class Expander
{
public:
    Expander(const WrittenRule& rule, const Compilation& compilation)
        : m_rule(rule)
        , m_compilation(compilation)
    {}

    std::vector<Variant> run() const
    {
        std::vector<Variant> variants;
        for (const Movement direction : directions()) {
            for (const Variant& variant : splitSets(facing(direction)))
                splitProperties(variant, variants);
        }
        dropRepeats(variants);
        if (std::ranges::all_of(variants, [this](const Variant& each) {
                return clashIn(each.left) && !contradicts(each.left);
            }))
            failOnClash(variants.front().left);
        std::erase_if(variants,
                      [this](const Variant& each) { return clashIn(each.left) || contradicts(each.left); });
        if (variants.empty())
            m_compilation.reporter.warn(
                m_rule.start, "this rule asks for an object and for its absence, so it never applies");
        for (const Variant& variant : variants)
            failOnClash(variant.right);
        if (const Term* term = contradicts(m_rule.right);
            term && term->meaning->kind == Meaning::Kind::Object) {
            m_compilation.reporter.fail(
                m_rule.placeOf(*term),
                fmt::format("this cell is to have {} and to lack it", term->meaning->name.spelling));
        }
        return variants;
    }

private:
    std::vector<Movement> directions() const
    {
        const auto hasRelative = [](const Pattern& side) {
            return !placesWhere(side, [](const Term& term) { return isRelative(term.modifier); }).empty();
        };
        const bool hasLength = m_rule.left.back().bracket + 1 < std::ssize(m_rule.left);
        return hasLength || hasRelative(m_rule.left) || hasRelative(m_rule.right)
                   ? m_rule.directions
                   : std::vector{m_rule.directions.front()};
    }

    /// With absolute movements, no aggregates, and reading down or right unless it has an ellipsis.
    Variant facing(Movement direction) const
    {
        const bool flips = (direction == Movement::Up || direction == Movement::Left) &&
                           std::ranges::none_of(m_rule.left, &PatternCell::isEllipsis);
        Variant variant{direction, m_rule.left, m_rule.right};
        for (Pattern* side : {&variant.left, &variant.right}) {
            for (PatternCell& cell : *side)
                cell.terms = spelledOut(cell.terms, direction);
            if (flips) {
                std::ranges::reverse(*side);
                std::ranges::stable_sort(*side, {}, &PatternCell::bracket);
            }
        }
        if (flips)
            variant.direction = direction == Movement::Up ? Movement::Down : Movement::Right;
        return variant;
    }

    std::vector<Term> spelledOut(const std::vector<Term>& terms, Movement direction) const
    {
        std::vector<Term> result;
        for (Term term : terms) {
            term.modifier = absolute(term.modifier, direction);
            if (term.meaning->kind != Meaning::Kind::Aggregate) {
                result.push_back(term);
                continue;
            }
            for (const ObjectId member : term.meaning->members)
                result.push_back({term.modifier, &m_compilation.vocabulary.ofObject(member), term.column});
        }
        return result;
    }

    void checkGrowth(size_t variants) const
    {
        constexpr size_t mostCells = 400'000;
        if (variants * m_rule.left.size() > mostCells) {
            m_compilation.reporter.fail(
                m_rule.start,
                fmt::format(
                    "this rule expands into more than {} forms. Use fewer movement sets, or fewer properties "
                    "that span layers",
                    mostCells / m_rule.left.size()));
        }
    }

    std::vector<Variant> splitSets(const Variant& whole) const
    {
        const auto hasSet = [](const Term& term) { return isSet(term.modifier); };
        const std::vector<TermPlace> sets = placesWhere(whole.left, hasSet);
        std::vector<Variant> variants{whole};
        for (size_t round = 0; round < sets.size(); ++round) {
            std::vector<Variant> next;
            for (const Variant& variant : variants) {
                std::optional<size_t> lastCell;
                for (const TermPlace place : placesWhere(variant.left, hasSet)) {
                    if (std::exchange(lastCell, place.cell) == place.cell)
                        continue;
                    for (const Modifier value :
                         valuesOf(termAt(variant.left, place).modifier, whole.direction))
                        termAt(next.emplace_back(variant).left, place).modifier = value;
                }
                checkGrowth(next.size());
            }
            dropRepeats(next);
            variants = std::move(next);
        }
        for (const TermPlace place : placesWhere(whole.right, hasSet)) {
            const TermPlace source = sourceOfSet(whole, place);
            for (Variant& variant : variants)
                termAt(variant.right, place).modifier = termAt(variant.left, source).modifier;
        }
        return variants;
    }

    TermPlace sourceOfSet(const Variant& whole, TermPlace place) const
    {
        const Term& wanted = termAt(whole.right, place);
        const auto sameWord =
            placesWhere(whole.left, [&](const Term& term) { return term.modifier == wanted.modifier; });
        std::vector<TermPlace> sameObject = sameWord;
        std::erase_if(sameObject,
                      [&](TermPlace each) { return termAt(whole.left, each).meaning != wanted.meaning; });
        if (const auto own = std::ranges::find(sameObject, place.cell, &TermPlace::cell);
            own != sameObject.end())
            return *own;
        if (sameObject.size() != 1 && sameWord.size() != 1) {
            m_compilation.reporter.fail(
                m_rule.placeOf(wanted),
                fmt::format(
                    "it is not clear which way {} should move. Its movement word must occur once before the "
                    "arrow, or in the same cell",
                    wanted.meaning->name.spelling));
        }
        return (sameObject.size() == 1 ? sameObject : sameWord).front();
    }

    void splitProperties(const Variant& whole, std::vector<Variant>& variants) const
    {
        // Each property on the right, with the one on the left whose value it takes.
        std::vector<std::pair<TermPlace, TermPlace>> copies;
        std::set<const Meaning*> moved;
        for (const TermPlace place : placesWhere(whole.right, isOpenProperty)) {
            copies.emplace_back(place, sourceOfProperty(whole, place));
            if (copies.back().second.cell != place.cell)
                moved.insert(termAt(whole.right, place).meaning);
        }
        const std::vector<TermPlace> splits = placesWhere(whole.left, [&](const Term& term) {
            return isOpenProperty(term) &&
                   (moved.contains(term.meaning) || m_compilation.spansLayers(*term.meaning));
        });
        size_t count = 1;
        for (const TermPlace place : splits) {
            count *= termAt(whole.left, place).meaning->members.size();
            checkGrowth(variants.size() + count);
        }
        for (size_t number = 0; number < count; ++number) {
            Variant& variant = variants.emplace_back(whole);
            size_t digits = number;
            for (const TermPlace place : std::views::reverse(splits)) {
                const Meaning*& meaning = termAt(variant.left, place).meaning;
                const std::vector<ObjectId>& members = meaning->members;
                meaning = &m_compilation.vocabulary.ofObject(members[digits % members.size()]);
                digits /= members.size();
            }
            for (const auto& [place, source] : copies)
                termAt(variant.right, place).meaning = termAt(variant.left, source).meaning;
        }
    }

    TermPlace sourceOfProperty(const Variant& whole, TermPlace place) const
    {
        const Term& wanted = termAt(whole.right, place);
        const auto same = placesWhere(
            whole.left, [&](const Term& term) { return isPresent(term) && term.meaning == wanted.meaning; });
        if (const auto own = std::ranges::find(same, place.cell, &TermPlace::cell); own != same.end())
            return *own;
        if (same.size() != 1) {
            m_compilation.reporter.fail(
                m_rule.placeOf(wanted),
                fmt::format(
                    "it is not clear which {} is meant. A property must occur once before the arrow, or in "
                    "the same cell",
                    wanted.meaning->name.spelling));
        }
        return same.front();
    }

    /// Two terms of one cell that need the same layer.
    std::optional<std::array<Term, 2>> clashIn(const Pattern& side) const
    {
        const auto layerOf = [this](const Term& term) {
            return m_compilation.program.layerOf(term.meaning->members.front());
        };
        for (const PatternCell& cell : side) {
            for (auto a = cell.terms.begin(); a != cell.terms.end(); ++a) {
                for (auto b = cell.terms.begin(); b != a; ++b) {
                    if (isPresent(*a) && isPresent(*b) && layerOf(*a) == layerOf(*b))
                        return std::array{*b, *a};
                }
            }
        }
        return std::nullopt;
    }

    void failOnClash(const Pattern& side) const
    {
        if (const auto clash = clashIn(side)) {
            m_compilation.reporter.fail(m_rule.placeOf(clash->back()),
                                        fmt::format("{} and {} share a layer, so no cell can hold both",
                                                    clash->front().meaning->name.spelling,
                                                    clash->back().meaning->name.spelling));
        }
    }

    /// A term whose every member its cell also rules out.
    static const Term* contradicts(const Pattern& side)
    {
        for (const PatternCell& cell : side) {
            const auto isRuledOut = [&cell](ObjectId object) {
                return std::ranges::any_of(cell.terms, [object](const Term& term) {
                    return term.modifier == Modifier::No &&
                           std::ranges::count(term.meaning->members, object) > 0;
                });
            };
            for (const Term& term : cell.terms) {
                if (isPresent(term) && std::ranges::all_of(term.meaning->members, isRuledOut))
                    return &term;
            }
        }
        return nullptr;
    }

    const WrittenRule& m_rule;
    const Compilation& m_compilation;
};

} // namespace

std::vector<Variant> expand(const WrittenRule& rule, const Compilation& compilation)
{
    return Expander(rule, compilation).run();
}

} // namespace tilewright::puzzlescript
