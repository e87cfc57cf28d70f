#include "generators/mix/mix.h"

#include "generators/mix/mixedgenerator.h"

namespace tilewright::mix {
namespace {

const Method* firstReady(const std::vector<const Method*>& methods, const Game& game)
{
    const auto found =
        std::ranges::find_if(methods, [&game](const Method* each) { return each->isReadyFor(game); });
    return found == methods.end() ? nullptr : *found;
}

} // namespace

Mix::Mix(std::vector<const Method*> searches, std::vector<const Method*> standBys)
    : UntrainedMethod(
          {.name = "mix",
           .title = "Best mix",
           .summary = "Searches for well-made puzzles, and has a model stand by for hard targets and locks.",
           .searches = true})
    , m_searches(std::move(searches))
    , m_standBys(std::move(standBys))
{}

const Method* Mix::standByFor(const Game& game) const
{
    // None of them knows the style of a game's own levels.
    return game.info().ownLevels.empty() ? firstReady(m_standBys, game) : nullptr;
}

bool Mix::suits(const Game& game) const
{
    // Where only a checker knows the rules, nothing tells a search what is well made.
    return game.info().hasPlay && firstReady(m_searches, game) != nullptr;
}

std::vector<ParameterInfo> Mix::parametersFor(const Game& game) const
{
    const Method* search = firstReady(m_searches, game);
    std::vector<ParameterInfo> parameters =
        search == nullptr ? std::vector<ParameterInfo>() : search->parametersFor(game);
    if (const Method* standBy = standByFor(game)) {
        for (ParameterInfo each : standBy->parametersFor(game)) {
            each.description +=
                ". If you change it, " + standBy->info().title + " makes the levels, with no search";
            parameters.push_back(std::move(each));
        }
    }
    return parameters;
}

std::unique_ptr<Generator> Mix::load(const Game& game, const GeneratorSource& source) const
{
    requireLoadable(game, source, "puzzle games that are played in turns");
    auto search = firstReady(m_searches, game)->load(game, source);
    const Method* standBy = standByFor(game);
    if (standBy == nullptr)
        return search;
    return std::make_unique<MixedGenerator>(std::move(search), standBy->load(game, source),
                                            standBy->parametersFor(game));
}

} // namespace tilewright::mix
