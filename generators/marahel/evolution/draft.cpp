#include "generators/marahel/evolution/draft.h"

#include "core/text.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace tilewright::marahel {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 9> furtherNeighbourhoods{
    {{"allnc", "111,121,111"},
     {"plusnc", "010,121,010"},
     {"diag", "101,030,101"},
     {"diagnc", "101,020,101"},
     {"horzl", "131"},
     {"vertl", "1,3,1"},
     {"allfive", "11111,11111,11311,11111,11111"},
     {"plusfive", "00100,00100,11311,00100,00100"},
     {"diagfive", "10001,01010,00300,01010,10001"}}};

std::string inQuotes(const std::string& text)
{
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string member(const std::string& key, const std::string& value)
{
    return inQuotes(key) + ": " + inQuotes(value);
}

std::string textOf(const Draft::Explorer& explorer)
{
    std::vector<std::string> parameters;
    parameters.reserve(explorer.parameters.size());
    for (const auto& [key, value] : explorer.parameters)
        parameters.push_back(member(key, value));
    std::vector<std::string> rules(explorer.rules.size());
    std::ranges::transform(explorer.rules, rules.begin(),
                           [](const Draft::Rule& rule) { return inQuotes(rule.text()); });
    return fmt::format("    {{\n      {},\n{}      \"rules\": [\n        {}\n      ]\n    }}",
                       member("type", explorer.type),
                       parameters.empty() ? "" : "      \"parameters\": {" + join(parameters) + "},\n",
                       join(rules, ",\n        "));
}

} // namespace

std::string Draft::Rule::text() const
{
    return (conditions.empty() ? "self(any)" : join(conditions)) + " -> " + executer;
}

std::string Draft::text() const
{
    std::vector<std::string> steps(explorers.size());
    std::ranges::transform(explorers, steps.begin(), textOf);
    const std::string body = join(steps, ",\n");
    std::vector<std::string> neighbourhoods;
    for (const auto& [name, matrix] : furtherNeighbourhoods) {
        if (body.find(std::string(name) + "(") != std::string::npos)
            neighbourhoods.push_back(member(name, matrix));
    }
    std::vector<std::string> names = entities;
    std::ranges::sort(names);
    std::ranges::transform(names, names.begin(), inQuotes);

    std::vector<std::string> parts;
    if (asIn2020)
        parts.push_back(member("mode", "2020"));
    parts.push_back(fmt::format("\"metadata\": {{{}, {}}}", member("min", toString(size)),
                                member("max", toString(size))));
    parts.push_back("\"entities\": [" + join(names) + "]");
    if (!neighbourhoods.empty())
        parts.push_back("\"neighborhoods\": {\n    " + join(neighbourhoods, ",\n    ") + "\n  }");
    parts.push_back("\"explorers\": [\n" + body + "\n  ]");
    return "{\n  " + join(parts, ",\n  ") + "\n}\n";
}

std::vector<Draft> Draft::simplifications() const
{
    std::vector<Draft> drafts;
    const auto without = [&](std::ptrdiff_t index, const auto& listIn) {
        auto& list = listIn(drafts.emplace_back(*this));
        list.erase(list.begin() + index);
    };
    for (int i = 1; i < std::ssize(explorers); ++i)
        without(i, [](Draft& draft) -> auto& { return draft.explorers; });
    for (size_t i = 1; i < explorers.size(); ++i) {
        const Explorer& explorer = explorers[i];
        for (int rule = 0; rule < std::ssize(explorer.rules); ++rule) {
            if (explorer.rules.size() > 1)
                without(rule, [&](Draft& draft) -> auto& { return draft.explorers[i].rules; });
            for (int condition = 0; condition < std::ssize(explorer.rules[rule].conditions); ++condition)
                without(condition,
                        [&](Draft& draft) -> auto& { return draft.explorers[i].rules[rule].conditions; });
        }
        for (int parameter = 0; parameter < std::ssize(explorer.parameters); ++parameter) {
            if (explorer.parameters[parameter].first != "heuristics")
                without(parameter, [&](Draft& draft) -> auto& { return draft.explorers[i].parameters; });
        }
    }
    return drafts;
}

} // namespace tilewright::marahel
