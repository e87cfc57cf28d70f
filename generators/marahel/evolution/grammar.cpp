#include "generators/marahel/evolution/grammar.h"

#include "core/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright::marahel {
namespace {

using Options = std::initializer_list<const char*>;
constexpr int terrainKinds = 2;

template <typename Item>
void addIfNew(std::vector<Item>& items, Item item)
{
    if (std::ranges::count(items, item) == 0)
        items.push_back(std::move(item));
}

/// Decodes one block into an explorer. Each choice takes the next gene, so no two of them may share an
/// expression: C++ leaves the order of operands open.
class BlockDecoder
{
public:
    BlockDecoder(const Grammar& grammar, std::span<const std::uint8_t> block)
        : m_grammar(grammar)
        , m_block(block)
    {}

    Draft::Explorer explorer()
    {
        const bool places =
            choose(5) < 2 && m_grammar.extended && std::ssize(m_grammar.entities) > terrainKinds;
        return places ? placer() : freeExplorer();
    }

private:
    int choose(std::ptrdiff_t options)
    {
        return static_cast<int>(m_block[m_next++ % m_block.size()] % options);
    }
    std::string pick(Options options) { return options.begin()[choose(std::ssize(options))]; }
    void skip(int genes = 1) { m_next += genes; }

    /// The length of a list that grows with one choice in five.
    int length()
    {
        constexpr int longest = 8;
        int items = 1;
        while (choose(5) == 0 && items < longest)
            ++items;
        return items;
    }

    Draft::Explorer freeExplorer()
    {
        skip();
        Draft::Explorer result{pick({"horz", "vert", "random", "digger", "connect", "connect", "connect",
                                     "greedy", "wide", "rorder"})};
        const auto set = [&](const char* key, const std::string& value, Options types = {}) {
            if (!value.empty() && (std::empty(types) || std::ranges::count(types, result.type) > 0))
                result.parameters.emplace_back(key, value);
        };
        skip(2);
        set("repeats", pick({"1", "1", "1", "1", "2", "2", "3", "4"}));
        set("replace", pick({"same", "buffer"}));
        set("dirprob", fraction(), {"digger"});
        set("directions", pick({"all", "plus"}), {"digger", "connect", "greedy"});
        set("heuristics", heuristics(), {"greedy", "wide"});
        set("entities", "empty", {"connect"});
        set("out", choose(3) == 2 ? entity() : "");
        set("changes", choose(3) == 2 ? numberFrom(1) : "");
        skip();
        for (int rules = length(); rules > 0; --rules)
            addIfNew(result.rules, rule());
        return result;
    }

    /// Puts things on empty cells until there are enough of each.
    Draft::Explorer placer()
    {
        const std::span things = std::span(m_grammar.entities).subspan(terrainKinds);
        Draft::Explorer result{pick({"rorder", "rorder", "wide"})};
        const int first = choose(std::ssize(things));
        const int kinds = 1 + choose(std::min<std::ptrdiff_t>(std::ssize(things), 6));
        if (const std::string order = heuristics(); result.type == "wide")
            result.parameters.emplace_back("heuristics", order);
        for (int i = 0; i < kinds; ++i) {
            const size_t index = (first + i) % things.size();
            std::string limit = pick({"1", "1", "1", "1", "2", "2", "3", "4", "6", ""});
            // As many as of the thing before it, as goals must match crates.
            if (limit.empty())
                limit = index > 0 ? things[index - 1] : "9";
            Draft::Rule placing{{"self(empty)", things[index] + "<" + limit}, "self(" + things[index] + ")"};
            if (const std::string where = choose(2) == 0 ? site() : ""; !where.empty())
                addIfNew(placing.conditions, where);
            result.rules.push_back(std::move(placing));
        }
        return result;
    }

    /// A condition on where a thing may go.
    std::string site()
    {
        if (choose(3) > 0)
            return threshold();
        const std::string from = anyEntity();
        const std::string comparison = pick({">", ">", "<"});
        return fmt::format("dist({}){}{}", from, comparison, 1 + choose(9));
    }

    Draft::Rule rule()
    {
        Draft::Rule result;
        // Most useful rules change only one kind of cell.
        if (const int guard = choose(3); m_grammar.extended && guard < terrainKinds)
            result.conditions.push_back("self(" + m_grammar.entities[guard] + ")");
        for (int conditions = length(); conditions > 0; --conditions) {
            if (const std::string made = condition(); !made.empty())
                addIfNew(result.conditions, made);
        }
        const bool writesOwnCell = choose(2) == 0 && m_grammar.extended;
        const std::string where = neighbourhood();
        result.executer = fmt::format("{}({})", writesOwnCell ? "self" : where, list(true));
        return result;
    }

    /// Empty if it would compare something with itself.
    std::string condition()
    {
        switch (choose(m_grammar.extended ? 6 : 3)) {
        case 0: {
            const int kind = choose(4);
            const std::string left = kind == 0   ? count()
                                     : kind == 1 ? entity()
                                     : kind == 2 ? "self(any)"
                                                 : "dist(out)";
            const std::string comparison = anyComparison();
            const int other = choose(5);
            const std::string right = other == 0 ? count() : other == 1 ? entity() : numberFrom(0);
            return left == right ? "" : left + comparison + right;
        }
        case 1:
            return around();
        case 2:
            return chance();
        default:
            return threshold();
        }
    }

    std::string chance()
    {
        const bool noise = choose(3) == 2;
        const std::string comparison = inequality();
        const bool negative = noise && choose(2) == 1;
        return fmt::format("{}{}{}{}", noise ? "noise" : "random", comparison, negative ? "-" : "",
                           fraction());
    }

    /// A count of the cells around, against a number that it can reach.
    std::string threshold()
    {
        constexpr std::array<std::pair<const char*, int>, 8> sizes{{{"plusnc", 4},
                                                                    {"plusnc", 4},
                                                                    {"allnc", 8},
                                                                    {"allnc", 8},
                                                                    {"diagnc", 4},
                                                                    {"horz", 2},
                                                                    {"vert", 2},
                                                                    {"plusfive", 9}}};
        const auto [name, members] = sizes[choose(sizes.size())];
        const std::string counted = entity();
        const std::string comparison = pick({"==", "<=", ">="});
        return fmt::format("{}({}){}{}", name, counted, comparison, choose(members + 1));
    }

    std::string heuristics()
    {
        std::vector<std::string> all;
        for (int items = length(); items > 0; --items)
            addIfNew(all, choose(2) == 0 ? count() : "dist(out)");
        return join(all, ",");
    }

    std::string count() { return choose(3) == 0 ? "dist(" + list(false) + ")" : around(); }

    std::string around()
    {
        const std::string where = neighbourhood();
        return where + "(" + list(false) + ")";
    }

    std::string neighbourhood()
    {
        return pick({"all",    "all",     "allnc",    "allnc",    "plus", "plus",  "plusnc", "plusnc", "diag",
                     "diagnc", "allfive", "plusfive", "diagfive", "horz", "horzl", "vert",   "vertl",  "left",
                     "right",  "up",      "down",     "self",     "self", "self",  "self"});
    }

    std::string list(bool weighted)
    {
        std::vector<std::string> drawn(length());
        std::ranges::generate(drawn, [this] { return entity(); });
        std::vector<std::string> names;
        for (const std::string& name : drawn) {
            const auto copies = std::ranges::count(drawn, name);
            addIfNew(names, weighted && copies > 1 && copies < std::ssize(drawn)
                                ? fmt::format("{}:{}", name, copies)
                                : name);
        }
        return join(names, "|");
    }

    std::string anyEntity() { return m_grammar.entities[choose(std::ssize(m_grammar.entities))]; }
    /// Where placers see to the things, other explorers mostly shape the ground.
    std::string entity()
    {
        const bool ground = m_grammar.extended && m_block[m_next % m_block.size()] < 4 * geneValues / 5;
        return ground ? m_grammar.entities[choose(terrainKinds)] : anyEntity();
    }

    std::string inequality() { return pick({">", "<", ">=", "<="}); }
    std::string anyComparison()
    {
        const int kind = choose(3);
        return kind == 0 ? inequality() : kind == 1 ? "==" : "!=";
    }

    std::string fraction() { return fmt::format("0.{}", 1 + choose(9)); }

    /// Up to 25, with the single digits three times as likely.
    std::string numberFrom(int lowest)
    {
        const int digits = 10 - lowest;
        const int option = choose(3 * digits + 16);
        return std::to_string(option < 3 * digits ? lowest + option % digits : 10 + option - 3 * digits);
    }

    const Grammar& m_grammar;
    std::span<const std::uint8_t> m_block;
    size_t m_next = 0;
};

} // namespace

Draft Grammar::decode(const Genes& genes) const
{
    Draft::Rule fill = randomFill();
    if (const int start = extended ? genes[0] % 8 : 0; start >= 2) {
        fill.executer =
            std::array{"self(empty)",         "self(solid)",         "self(solid|empty:5)",
                       "self(solid|empty:3)", "self(solid|empty:2)", "self(solid:2|empty)"}[start - 2];
    }
    Draft draft{
        .size = size, .asIn2020 = asIn2020, .entities = entities, .explorers = {{"horz", {}, {fill}}}};
    for (size_t block = 0; block < 2U + genes[1] % 4; ++block)
        draft.explorers.push_back(
            BlockDecoder(*this, std::span(genes).subspan(leadingGenes + block * blockLength, blockLength))
                .explorer());
    return draft;
}

Draft::Rule Grammar::randomFill() const
{
    std::vector<std::string> names = entities;
    for (size_t i = 0; i < names.size(); ++i)
        names[i] += weights[i] == 1 ? "" : fmt::format(":{}", weights[i]);
    return {{}, "self(" + join(names, "|") + ")"};
}

} // namespace tilewright::marahel
