#pragma once

#include "compat/oldnames.h"
#include "core/generator.h"
#include "generators/trp/kit.h"
#include "generators/trp/playlog.h"

#include <mutex>

namespace tilewright::trp {

/// For each example, its playthroughs in order.
using Logs = std::vector<std::vector<std::shared_ptr<const PlayLog>>>;

/// The playthroughs of some examples. Each is played once, and then kept in memory and in the user's cache.
class PlayLogCache
{
public:
    PlayLogCache(const Game& game, std::span<const Example> examples, const SearchKit& kit);

    /// The first `count` of each example. Nothing if cancelled, though finished ones are kept. Throws an
    /// ExampleError that shows how far the agent came, if it cannot finish an example.
    std::optional<Logs> logs(int count, const ExecutionContext& execution);

private:
    std::shared_ptr<const PlayLog> logOf(const Level& level, int number, const std::stop_token& stop,
                                         const std::function<void(double)>& onProgress);

    const Game& m_game;
    std::span<const Example> m_examples;
    const SearchKit& m_kit;
    std::mutex m_mutex;
    std::map<std::string, std::shared_ptr<const PlayLog>> m_known;
};

} // namespace tilewright::trp
