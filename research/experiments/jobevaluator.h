#pragma once

#include "compat/oldnames.h"
#include "research/experiments/jobfolder.h"

namespace tilewright::experiments {

/// Whether the measure "paper" has a meaning for a method. The other two papers' measures are those of
/// "quality" and "control".
bool hasPaperMeasures(const Method& method);

/// Takes a job's measurements of its generator.
class JobEvaluator
{
public:
    /// `progress` is told the share of each step that is done. Throws InputError.
    JobEvaluator(const JobFolder& folder, const Registry& registry, const std::string& device,
                 const ExecutionContext& execution, std::function<void(double)> progress);

    /// Writes the levels of a step that keeps them. If the job is cancelled it writes nothing, and the result
    /// means nothing. Throws InputError.
    StepResult take(const Step& step) const;

private:
    using PaperMeasures = Figures (JobEvaluator::*)() const;
    friend bool hasPaperMeasures(const Method& method);

    static PaperMeasures paperMeasuresOf(const Method& method);
    Request requestFor(const Step& step) const;
    StepResult quality(const Protocol& protocol, const Step& step) const;
    Figures control(const Protocol& protocol, const Step& step) const;
    Figures locks(const Protocol& protocol) const;
    Figures roomFigures() const;
    Figures boardFigures() const;
    Figures scriptFigures() const;

    const JobFolder& m_folder;
    const JobSpec& m_spec;
    const Game& m_game;
    const Method& m_method;
    const ExecutionContext& m_execution;
    std::function<void(double)> m_progress;
    GeneratorSource m_source;
    std::unique_ptr<Generator> m_generator;
    std::optional<Fingerprints> m_training;
};

} // namespace tilewright::experiments
