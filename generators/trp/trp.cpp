#include "generators/trp/trp.h"

#include "core/genres/genre.h"
#include "generators/trp/builder.h"

#include <fmt/format.h>

namespace tilewright::trp {
namespace {

class TrpGenerator : public ExampleGenerator
{
public:
    TrpGenerator(const Game& game, Examples given, Kit kit)
        : ExampleGenerator(game, std::move(given))
        , m_kit(std::move(kit))
        , m_playLogs(game, examples(), m_kit.search)
    {}

    std::unique_ptr<Proposer> prepare(const Request& request,
                                      const ExecutionContext& execution) const override
    {
        Kit kit = m_kit.with(request.parameters);
        auto logs = m_playLogs.logs(std::max(kit.playthroughs, static_cast<int>(kit.t.span.high)), execution);
        return logs ? std::make_unique<Builder>(game(), examples(), std::move(kit), *std::move(logs),
                                                request.size().height)
                    : nullptr;
    }

private:
    Kit m_kit;
    mutable PlayLogCache m_playLogs;
};

} // namespace

Trp::Trp()
    : ExampleMethod(
          {"trp",
           "TRP",
           "Plays an example by tree search, and rebuilds the ways that it found from pieces of the example.",
           {spreadParameters()[0], spreadParameters()[1], spreadParameters()[2], loosenessParameter(),
            stripsParameter(), setPiecesParameter()}})
{}

bool Trp::suits(const Game& game) const
{
    // It needs things to reach and to fear, which boards and bare mazes do not have.
    return game.info().hasPlay && game.genre().route() != Genre::Route::None &&
           game.tilesOf(TileKind::Object) != 0;
}

std::string Trp::derivedSettings(const Game& game) const
{
    const RuleSummary& summary = *game.ruleSummary();
    std::string text = fmt::format("anchors: {}\nsketch: {{gravity: {}}}\ngoals:\n",
                                   quotedForYaml(game.symbols(summary.essentials)), summary.hasGravity);
    for (const TileMask goal : summary.goals)
        text += fmt::format("  - reach: {}\n", quotedForYaml(game.symbols(goal)));
    return text;
}

std::vector<ParameterInfo> Trp::parametersFor(const Game& game) const
{
    std::vector<ParameterInfo> parameters = info().parameters;
    const Kit kit = Kit::read(game, settingsFrom(game, {}));
    const std::array<Range, 3> spans{kit.t.span, kit.s.span, kit.e.span};
    for (size_t i = 0; i < spans.size(); ++i) {
        parameters[i].defaultValue = spans[i].low;
        parameters[i].defaultHigh = spans[i].high;
    }
    const auto named = [&](const ParameterInfo& wanted) {
        return std::ranges::find(parameters, wanted.name, &ParameterInfo::name);
    };
    // The paper's sketch leaves the sky solid, which fills it with scraps of ground.
    if (game.genre().route() == Genre::Route::LeftToRight) {
        named(stripsParameter())->designValue = 1;
        named(setPiecesParameter())->designValue = 1;
        named(loosenessParameter())->designValue = 20;
        named(spreadParameters()[0])->designValue = 1;
        named(spreadParameters()[2])->designValue = 0.9;
    } else {
        parameters.erase(named(stripsParameter()));
        parameters.erase(named(setPiecesParameter()));
    }
    return parameters;
}

std::unique_ptr<Generator> Trp::load(const Game& game, const GeneratorSource& source) const
{
    return std::make_unique<TrpGenerator>(game, examplesFrom(game, source),
                                          Kit::read(game, settingsFrom(game, source)));
}

} // namespace tilewright::trp
