#pragma once

#include "core/method.h"

namespace tilewright::gflownet {

/// Starts or resumes training in the task's folder, and keeps its checkpoint, model and recipe up to date.
TrainingEnd runTraining(const Method& method, const Game& game, const TrainingTask& task,
                        const ExecutionContext& execution);

} // namespace tilewright::gflownet
