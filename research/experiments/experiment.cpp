#include "research/experiments/experiment.h"

#include "core/text.h"

namespace tilewright::experiments {
namespace {

/// Short, and safe in any file system and shell.
std::string plainName(std::string_view text)
{
    constexpr size_t longest = 40;
    constexpr std::string_view kept = "abcdefghijklmnopqrstuvwxyz0123456789+";
    std::string name;
    for (const char letter : lowerCase(text.substr(0, longest))) {
        if (kept.find(letter) != std::string_view::npos)
            name += letter;
        else if (!name.empty() && name.back() != '-')
            name += '-';
    }
    return name.ends_with('-') ? name.substr(0, name.size() - 1) : name;
}

} // namespace

std::string joinGiven(std::vector<std::string> parts, std::string_view separator)
{
    std::erase(parts, "");
    return join(parts, separator);
}

std::string Step::name() const
{
    return joinGiven({plainName(measure), plainName(mode), plainName(size)}, "-");
}

std::string Step::title() const
{
    return joinGiven({measure == "paper" ? "The paper's measures" : capitalised(measure), mode, size}, ", ");
}

const Game& JobSpec::gameIn(const Registry& registry) const
{
    const Game& named = registry.game(game);
    return rules.empty() ? named : registry.variant(named, rules);
}

std::string JobSpec::gameName() const
{
    return std::filesystem::path(game).stem().string();
}

std::string JobSpec::condition() const
{
    return joinGiven({method, setting}, ", ");
}

std::string JobSpec::title() const
{
    return singleLine(
        fmt::format("{}: {}, seed {}", joinGiven({group, gameName()}, ", "), condition(), seed));
}

std::string JobSpec::folderName() const
{
    return joinGiven({plainName(gameName()), plainName(method), plainName(setting), std::to_string(seed),
                      plainName(digest)},
                     "_");
}

} // namespace tilewright::experiments
