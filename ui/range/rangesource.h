#pragma once

#include "ui/common/backgroundtask.h"
#include "ui/document/modellibrary.h"
#include "ui/range/experimentsamples.h"
#include "ui/range/rangesample.h"

namespace tilewright::ui {

/// Fills a sample from a generator, a folder or an experiment, off the GUI thread.
class RangeSource : public QObject
{
    Q_OBJECT

public:
    explicit RangeSource(ModelLibrary& library);

    /// Raw samples, so that the generator's own range shows, or else what a search finds.
    void sampleGenerator(const LibraryEntry& entry, Size size, int count);
    void sampleFolder(const Game& game, const std::filesystem::path& folder);
    /// With the verdicts that the experiment recorded, so that the figures are its own.
    void sampleExperiment(const Game& game, const ExperimentSample& sample);
    /// Stops, and keeps the levels that have come.
    void stop() { m_background.cancel(); }
    void clear();

    bool busy() const { return m_background.busy(); }
    /// From 0 to 1.
    double progress() const;
    const std::optional<RangeSample>& sample() const { return m_sample; }
    /// The generator, if the levels come from one.
    const std::optional<LibraryEntry>& entry() const { return m_entry; }
    Origin origin() const { return m_entry ? m_entry->originWith(m_seed) : Origin(); }

signals:
    void changed();
    void failed(const QString& message);

private:
    void post(const BackgroundTask::Context& context, std::vector<CheckedLevel> levels, int expected);

    ModelLibrary& m_library;
    std::optional<RangeSample> m_sample;
    std::optional<LibraryEntry> m_entry;
    std::uint64_t m_seed = 0;
    int m_expected = 1;
    BackgroundTask m_background{0, BackgroundTask::Priority::Background};
};

} // namespace tilewright::ui
