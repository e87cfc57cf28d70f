#include "generators/marahel/language/ruleparser.h"

#include "core/text.h"

#include <cmath>

namespace tilewright::marahel {
namespace {

using Kind = Estimator::Kind;
using Text = std::string_view;

constexpr int mostTerms = 20'000;
constexpr int mostCopies = 100'000;
constexpr int longestMatrixSide = 64;
constexpr size_t mostDistanceLists = 32;

constexpr std::array<std::pair<Text, Text>, 9> builtInNeighbourhoods{{{"self", "3"},
                                                                      {"all", "111,131,111"},
                                                                      {"plus", "010,131,010"},
                                                                      {"horz", "121"},
                                                                      {"vert", "1,2,1"},
                                                                      {"left", "12"},
                                                                      {"right", "21"},
                                                                      {"up", "1,2"},
                                                                      {"down", "2,1"}}};

constexpr std::array<std::pair<Text, Kind>, 5> words{{{"random", Kind::Chance},
                                                      {"noise", Kind::Noise},
                                                      {"percent", Kind::Percent},
                                                      {"cpercent", Kind::ChangePercent},
                                                      {"rpercent", Kind::RepeatPercent}}};

/// Without the space round it, and still a part of the same string even if nothing is left.
Text bare(Text text)
{
    const Text inner = trimmed(text);
    return inner.empty() ? text.substr(0, 0) : inner;
}

} // namespace

RuleParser::RuleParser(Program& program, const JsonValue* declared) : m_program(program)
{
    for (const auto& [name, matrix] : builtInNeighbourhoods)
        m_neighbourhoods.emplace(name, addMatrix(matrix));
    for (const JsonValue& matrix :
         declared != nullptr ? std::span(declared->items) : std::span<const JsonValue>()) {
        select(matrix, fmt::format("neighbourhood \"{}\"", singleLine(matrix.key)));
        m_neighbourhoods[matrix.key] = addMatrix(matrix.text);
    }
}

void RuleParser::enter(Explorer& explorer)
{
    m_explorer = &explorer;
    m_outside.reset();
}

void RuleParser::select(const JsonValue& source, std::string place)
{
    m_source = &source;
    m_place = std::move(place);
    if (source.kind != JsonValue::Kind::String && source.kind != JsonValue::Kind::Number)
        throw m_program.errorAt(source.offset, source.length, m_place + ": expected a string");
}

Rule RuleParser::rule()
{
    const Text text = m_source->text;
    const size_t arrow = text.find("->");
    if (arrow == Text::npos)
        fail(text, "there is no \"->\" between the conditions and what to write");
    if (const size_t second = text.find("->", arrow + 1); second != Text::npos)
        fail(text.substr(second, 2), "there is a second \"->\"; each rule is a string of its own");
    Rule rule;
    for (const Text part : split(text.substr(0, arrow), ',')) {
        if (const auto parsed = bare(part).empty() ? std::nullopt : std::optional(condition(bare(part)));
            parsed && !alwaysHolds(*parsed))
            rule.conditions.push_back(*parsed);
    }
    for (const Text part : split(text.substr(arrow + 2), ',')) {
        if (bare(part).empty())
            m_program.warn([&] { return errorAt(part, "an empty executer writes any entity at random"); });
        rule.executers.push_back(executer(bare(part).empty() ? "self(any)" : bare(part)));
    }
    return rule;
}

std::vector<Estimator> RuleParser::estimators()
{
    constexpr size_t mostHeuristics = 32;
    std::vector<Estimator> all;
    for (const Text part : split(m_source->text, ',')) {
        if (all.size() == mostHeuristics)
            fail(part, fmt::format("there are more than {} heuristics", mostHeuristics));
        all.push_back(estimator(bare(part)));
    }
    return all;
}

Neighbourhood RuleParser::neighbourhood()
{
    const Neighbourhood steps = neighbourhoodNamed(bare(m_source->text));
    if (steps.size == 0)
        fail(m_source->text, "the neighbourhood has no members, so there is no step to take");
    m_explorer->stepsPerVisit += steps.size;
    return steps;
}

int RuleParser::list()
{
    return addTable(weightsOf(m_source->text));
}

void RuleParser::outsideEntity()
{
    if (const Value value = valueNamed(bare(m_source->text)); value != Out)
        m_outside = value;
}

Condition RuleParser::condition(Text text)
{
    using enum Condition::Outcome;
    constexpr std::array<std::pair<Text, unsigned>, 6> operators{{{">=", Greater | Equal},
                                                                  {"<=", Less | Equal},
                                                                  {"==", Equal},
                                                                  {"!=", Less | Greater},
                                                                  {">", Greater},
                                                                  {"<", Less}}};
    const size_t at = text.find_first_of("<>=!");
    if (at == Text::npos) {
        const Estimator alone = estimator(text);
        if (alone.kind == Kind::Count)
            return {alone, Greater | Equal, {.number = static_cast<double>(alone.neighbourhood.size)}};
        return {alone};
    }
    const Text spelling = text.substr(at, text.find_first_not_of("<>=!", at) - at);
    const auto* const known = std::ranges::find(operators, spelling, &std::pair<Text, unsigned>::first);
    if (known == operators.end())
        fail(spelling, fmt::format("\"{}\" is no operator; use >, <, >=, <=, == or !=", spelling));
    return {estimator(bare(text.substr(0, at))), known->second,
            estimator(bare(text.substr(at + spelling.size())))};
}

/// Most scripts begin many rules with self(any).
bool RuleParser::alwaysHolds(const Condition& condition) const
{
    const Estimator& left = condition.left;
    if (left.kind != Kind::Count || condition.right.kind != Kind::Number ||
        !m_program.isOwnCell(left.neighbourhood))
        return false;
    return std::ranges::all_of(
        std::span(m_program.weights).subspan(left.index + Undefined, m_program.valueCount() - Undefined),
        [&condition](int weight) { return condition.holdsFor(weight, condition.right.number); });
}

Estimator RuleParser::estimator(Text text)
{
    if (text.empty())
        fail(text, "something to measure is missing here");
    m_explorer->stepsPerVisit += text.starts_with("noise") ? 8 : 2;
    if (const auto parts = call(text)) {
        if (parts->first == "dist")
            return distanceTo(parts->second);
        const Neighbourhood members = neighbourhoodNamed(parts->first);
        m_explorer->stepsPerVisit += members.size;
        return {Kind::Count, 0, members, addTable(weightsOf(parts->second))};
    }
    if (const auto number = parseNumber<double>(text); number && std::isfinite(*number))
        return {Kind::Number, *number};
    if (const auto* const word = std::ranges::find(words, text, &std::pair<Text, Kind>::first);
        word != words.end())
        return {word->second, 1};
    if (const auto value = findValue(text)) {
        m_explorer->countsEntities = true;
        return {.kind = Kind::Total, .index = *value};
    }
    if (const auto scale = text.starts_with("noise") ? parseNumber<int>(text.substr(5)) : std::nullopt) {
        if (*scale < 1 || m_program.asIn2020)
            fail(text, m_program.asIn2020 ? "noise has no scale in the 2020 mode"
                                          : "the scale of noise must be 1 or more");
        return {Kind::Noise, static_cast<double>(*scale)};
    }
    std::vector<std::string> known = m_program.entityNames();
    for (const auto& [word, kind] : words)
        known.emplace_back(word);
    fail(text, unknownName("estimator", text, known));
}

Estimator RuleParser::distanceTo(Text names)
{
    std::vector<int> weights = weightsOf(names);
    if (m_program.asIn2020) {
        std::ranges::fill(weights, 0);
        weights[Undefined] = 1;
    }
    m_explorer->countsEntities = true;
    std::vector<int>& lists = m_explorer->distanceLists;
    const auto same = std::ranges::find_if(lists, [&](int table) {
        return std::equal(weights.begin(), weights.end(), m_program.weights.begin() + table);
    });
    const auto index = static_cast<int>(same - lists.begin());
    if (same == lists.end()) {
        if (lists.size() == mostDistanceLists)
            fail(names, fmt::format("one explorer can measure distances to at most {} different lists",
                                    mostDistanceLists));
        lists.push_back(static_cast<int>(m_program.weights.size()));
        m_program.weights.insert(m_program.weights.end(), weights.begin(), weights.end());
    }
    return {.kind = Kind::Distance, .index = index};
}

Executer RuleParser::executer(Text text)
{
    const auto parts = call(text);
    if (!parts)
        fail(text, "expected a neighbourhood and what to write there, such as self(solid)");
    const std::vector<int> weights = weightsOf(parts->second);
    if (weights[Out] > 0)
        fail(parts->second, "\"out\" cannot be written");
    Executer executer{neighbourhoodNamed(parts->first)};
    m_explorer->stepsPerVisit += executer.neighbourhood.size + m_program.valueCount() / 8;
    for (int value = Undefined, sum = 0; value < m_program.valueCount(); ++value) {
        if (value != Foreign && weights[value] > 0)
            executer.choices.emplace_back(value, sum += weights[value]);
    }
    if (executer.choices.empty())
        fail(parts->second, "the list has nothing to write");
    return executer;
}

std::optional<std::pair<Text, Text>> RuleParser::call(Text text) const
{
    const size_t open = text.find('(');
    if (open == Text::npos)
        return std::nullopt;
    const size_t close = text.find(')', open);
    if (close == Text::npos)
        fail(text.substr(open), "this bracket is not closed; names in a list have | between them");
    if (close + 1 != text.size())
        fail(bare(text.substr(close + 1)), "expected a comma or an operator after the bracket");
    return std::pair(bare(text.substr(0, open)), text.substr(open + 1, close - open - 1));
}

Neighbourhood RuleParser::neighbourhoodNamed(Text name)
{
    if (++m_terms > mostTerms)
        fail(name, fmt::format("the script has more than {} conditions and executers", mostTerms));
    const auto found = m_neighbourhoods.find(name);
    if (found == m_neighbourhoods.end()) {
        std::vector<std::string> known;
        known.reserve(m_neighbourhoods.size());
        for (const auto& [each, members] : m_neighbourhoods)
            known.push_back(each);
        fail(name, unknownName("neighbourhood", name, known));
    }
    for (const Cell offset : m_program.offsetsOf(found->second))
        m_program.reach = std::max({m_program.reach, std::abs(offset.x), std::abs(offset.y)});
    return found->second;
}

Neighbourhood RuleParser::addMatrix(Text matrix)
{
    std::vector<Cell>& offsets = m_program.offsets;
    const size_t first = offsets.size();
    const std::vector<Text> rows = split(matrix, ',');
    Cell origin;
    for (int y = 0; y < std::ssize(rows); ++y) {
        const Text row = bare(rows[y]);
        if (row.empty() || y == longestMatrixSide || row.size() > longestMatrixSide)
            fail(row, row.empty()
                          ? "a row of the matrix is empty"
                          : fmt::format("a matrix has at most {0} rows of {0} digits", longestMatrixSide));
        for (int x = 0; x < std::ssize(row); ++x) {
            if (row[x] < '0' || row[x] > '3')
                fail(row.substr(x, 1), "a matrix holds only 0 (unused), 1 (member), 2 (origin) and 3 (both)");
            origin = row[x] >= '2' ? Cell{x, y} : origin;
            if (row[x] == '1' || row[x] == '3')
                offsets.push_back({x, y});
        }
    }
    for (Cell& offset : std::span(offsets).subspan(first))
        offset = offset - origin;
    return {static_cast<int>(first), static_cast<int>(offsets.size() - first)};
}

std::optional<Value> RuleParser::findValue(Text name) const
{
    if (const auto found = std::ranges::find(m_program.entities, name, &JsonValue::text);
        found != m_program.entities.end())
        return static_cast<Value>(FirstEntity + (found - m_program.entities.begin()));
    if (name == "undefined" || name == "unknown")
        return Undefined;
    return name == "out" ? std::optional<Value>(Out) : std::nullopt;
}

Value RuleParser::valueNamed(Text name) const
{
    if (const auto value = findValue(name))
        return *value;
    if (name == "any" || name == "entity")
        fail(name, fmt::format("\"{}\" works only as a whole list", name));
    std::vector<std::string> known = m_program.entityNames();
    known.insert(known.end(), {"undefined", "out"});
    fail(name, name.empty() ? "an entity is missing here" : unknownName("entity", name, known));
}

std::vector<int> RuleParser::weightsOf(Text names) const
{
    std::vector<int> weights(m_program.valueCount());
    if (bare(names) == "any" || bare(names) == "entity") {
        std::fill(weights.begin() + (bare(names) == "any" ? Undefined : Foreign), weights.end(), 1);
        return weights;
    }
    for (const Text item : split(names, '|')) {
        const size_t colon = item.find(':');
        const auto copies = colon == Text::npos ? 1 : parseNumber<int>(bare(item.substr(colon + 1)));
        int& weight = weights[valueNamed(bare(item.substr(0, colon)))];
        if (!copies || *copies < 0 || *copies > mostCopies - weight)
            fail(bare(item),
                 fmt::format("the number of copies must be a whole number from 0 to {}", mostCopies));
        weight += *copies;
    }
    return weights;
}

int RuleParser::addTable(std::vector<int> weights)
{
    weights[Out] += m_outside ? weights[*m_outside] : 0;
    m_program.weights.insert(m_program.weights.end(), weights.begin(), weights.end());
    return static_cast<int>(m_program.weights.size() - weights.size());
}

void RuleParser::fail(Text part, const std::string& cause) const
{
    throw errorAt(part, cause);
}

TextError RuleParser::errorAt(Text part, const std::string& cause) const
{
    const std::string& whole = m_source->text;
    const auto* const start = std::to_address(part.begin());
    const bool inside =
        std::less_equal()(whole.data(), start) && std::less_equal()(start, whole.data() + whole.size());
    const size_t column = inside ? start - whole.data() : 0;
    const std::string message = fmt::format("{}, column {}: {}", m_place, column + 1, singleLine(cause));
    // Escapes make the string longer in the file, so then all of it is marked.
    if (m_source->length != whole.size() + 2)
        return m_program.errorAt(m_source->offset, m_source->length, message);
    return m_program.errorAt(m_source->offset + 1 + column, std::max<size_t>(1, part.size()), message);
}

} // namespace tilewright::marahel
