#pragma once

#include "core/scripts/scriptmethod.h"

namespace tilewright::marahel {

/// An evolution's loop, its files and its reports. See ScriptMethod::evolve.
TrainingEnd runEvolution(const Method& method, const Game& game, const TrainingTask& task,
                         const ExecutionContext& execution,
                         const std::function<void(const EvolutionProgress&)>& onProgress);

} // namespace tilewright::marahel
