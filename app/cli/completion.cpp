#include "app/cli/selfdescription.h"

#include "api/registration.h"
#include "research/experiments/experimentfile.h"

namespace tilewright::cli {
namespace {

using Words = std::vector<std::string>;

/// What the words say after a flag, if they name something that is registered.
template <typename Item>
const Item* named(const Words& words, std::string_view flag, const std::vector<std::unique_ptr<Item>>& items)
{
    for (size_t i = 0; i + 2 < words.size(); ++i) {
        if (const auto found = std::ranges::find(items, words[i + 1], &Item::name);
            words[i] == flag && found != items.end())
            return found->get();
    }
    return nullptr;
}

Words valuesFor(const FlagInfo& flag, const Words& words)
{
    const Registry& registry = builtInRegistry();
    const Game* game = named(words, "--game", registry.games());
    const Method* method = named(words, "--method", registry.methods());
    if (method == nullptr && game != nullptr)
        method = words.front() == "evolve"  ? &registry.scriptMethod()
                 : words.front() == "train" ? &registry.method(game->info().defaultMethod)
                                            : &registry.readyMethod(*game);

    const std::string& name = flag.names.empty() ? flag.value : flag.names.front();
    Words values = flag.choices;
    if (name == "--game") {
        std::ranges::transform(registry.games(), std::back_inserter(values), &Game::name);
    } else if (name == "--method") {
        for (const auto& each : registry.methods()) {
            if (game == nullptr || experiments::fits(*each, *game))
                values.push_back(each->name());
        }
    } else if (name == "--target" && game != nullptr) {
        for (const MetricInfo& metric : game->info().metrics)
            values.push_back(metric.name + "=");
    } else if (name == "--param" && method != nullptr) {
        for (const ParameterInfo& parameter : method->info().parameters)
            values.push_back(parameter.name + "=");
    } else if (name == "--config" && game != nullptr) {
        return method->presetNames(*game);
    } else if (name == "--budget") {
        return {"quick", "normal", "deep"};
    } else if (name == "--device") {
        return {"auto", "cpu", "cuda", "libtorch-cpu"};
    } else if (name == "--rules") {
        return {"strict", "paper"};
    } else if (name == "EXPERIMENT") {
        return experiments::shippedExperiments();
    }
    return values;
}

Words candidates(const CommandInfo& command, const Words& words)
{
    const std::string previous = words.size() > 1 ? words[words.size() - 2] : "";
    for (const FlagInfo& flag : command.flags) {
        if (!flag.value.empty() && std::ranges::count(flag.names, previous) > 0)
            return valuesFor(flag, words);
    }
    const bool wantsFlag = words.back().starts_with('-');
    Words all = wantsFlag ? Words{"--help"} : Words();
    for (const FlagInfo& flag : command.flags)
        std::ranges::copy(wantsFlag            ? flag.names
                          : flag.names.empty() ? valuesFor(flag, words)
                                               : Words(),
                          std::back_inserter(all));
    std::ranges::transform(command.commands, std::back_inserter(all), &CommandInfo::name);
    return all;
}

} // namespace

Words completions(const CommandInfo& program, const Words& words)
{
    if (words.empty())
        return completions(program, {""});
    const CommandInfo* command = &program;
    for (size_t i = 0; i + 1 < words.size(); ++i) {
        if (const auto inner = std::ranges::find(command->commands, words[i], &CommandInfo::name);
            inner != command->commands.end())
            command = &*inner;
    }
    Words found = candidates(*command, words);
    std::erase_if(found, [&words](const std::string& each) { return !each.starts_with(words.back()); });
    return found;
}

} // namespace tilewright::cli
