#include "core/pipeline/pipeline.h"

#include "core/error.h"
#include "core/genres/genre.h"
#include "core/pipeline/diagnosis.h"
#include "core/pipeline/restrictions.h"
#include "core/pipeline/selection.h"

namespace tilewright {
namespace {

Outcome runRounds(const Generator& generator, const Request& request, const ExecutionContext& execution,
                  const PipelineListener& listener)
{
    Request framed = request;
    framed.sketch = generator.framedSketch(request);
    CandidateSource source(generator, framed, execution);
    const auto selection =
        Selection::forRequest({generator, request, listener, source.pace(), execution.stop});
    const auto preview = [&selection](const Candidate& candidate) { selection->preview(candidate); };

    while (selection->wantsMore() && !execution.stop.stop_requested()) {
        source.varyFrom(selection->parents());
        selection->take(source.next(selection->roundSize(), preview));
        if (listener.progress)
            listener.progress(static_cast<int>(
                std::min<std::int64_t>(request.count, std::int64_t{selection->found()} * request.count /
                                                          std::max(request.count, request.pool))));
    }
    return selection->finish(execution.stop.stop_requested());
}

} // namespace

Outcome runPipeline(const Generator& generator, const Request& request, const ExecutionContext& execution,
                    const PipelineListener& listener)
{
    const Game& game = generator.game();
    if (const auto problem = game.sizeProblem(request.size()))
        throw InputError("{}", *problem);
    if (request.isRestricted())
        return runWithRestrictions(generator, request, execution, listener);
    game.genre().validate(game, request);
    validateTargets(game, request.size(), request.targets);
    if (auto conflict = request.raw ? std::nullopt : lockConflict(game, request.sketch))
        return {.shortfall = std::move(conflict)};
    try {
        return runRounds(generator, request, execution, listener);
    } catch (const Unsatisfiable& conflict) {
        return {.shortfall = Shortfall{conflict.what(), conflict.locks()}};
    }
}

Suggestions suggest(const Generator& generator, const Request& request, const ExecutionContext& execution)
{
    Suggestions result;
    const auto collect = [&result](const Suggestion& suggestion) { result.levels.push_back(suggestion); };
    result.outcome = runPipeline(generator, request, execution, {.deliver = collect});
    return result;
}

} // namespace tilewright
