#include "ui/range/rangesource.h"

#include "core/formats/levelformat.h"
#include "core/pipeline/pipeline.h"
#include "core/threadpool.h"
#include "ui/common/qttext.h"

namespace tilewright::ui {

RangeSource::RangeSource(ModelLibrary& library) : m_library(library)
{
    connect(&m_background, &BackgroundTask::busyChanged, this, &RangeSource::changed);
    connect(&m_background, &BackgroundTask::failed, this, &RangeSource::failed);
}

void RangeSource::sampleGenerator(const LibraryEntry& entry, Size size, int count)
{
    m_sample.emplace(*entry.game, entry.title() + ", " + qt(toString(size)));
    m_entry = entry;
    m_seed = freshSeed();
    constexpr int mostSearches = 500;
    const bool searches = entry.method->info().searches;
    const Request request{.sketch = Sketch(size),
                          .count = searches ? std::min(count, mostSearches) : count,
                          .seed = m_seed,
                          .raw = !searches};
    m_background.start([this, entry, request](const BackgroundTask::Context& context) {
        std::vector<CheckedLevel> round;
        PipelineListener listener;
        listener.deliver = [](const Suggestion&) {};
        // What a search delivers comes only at its end.
        (request.raw ? listener.deliver
                     : listener.preview) = [&round, left = request.count](const Suggestion& level) mutable {
            if (left-- > 0)
                round.push_back(level);
        };
        listener.progress = [&](int) { post(context, std::exchange(round, {}), request.count); };
        const Outcome outcome =
            m_library.load(entry).stream(request, listener, RunOptions::within(context.execution));
        if (outcome.shortfall && !context.execution.stop.stop_requested())
            throw InputError("{}", outcome.shortfall->reason);
    });
    emit changed();
}

void RangeSource::sampleFolder(const Game& game, const std::filesystem::path& folder)
{
    m_sample.emplace(game, "Folder: " + qt(folder.filename().string()));
    m_entry.reset();
    m_background.start([this, &game, folder](const BackgroundTask::Context& context) {
        constexpr size_t roundSize = 64;
        const std::vector<LevelEntry> entries = readCollection(game, folder);
        for (size_t first = 0; first < entries.size(); first += roundSize) {
            std::vector<CheckedLevel> round(std::min(roundSize, entries.size() - first));
            context.execution.workers.forEach(static_cast<int>(round.size()), [&](int i) {
                round[i] = {entries[first + i].level,
                            game.analyse(entries[first + i].level, Budget::normal(), context.execution.stop)};
            });
            if (context.execution.stop.stop_requested())
                return;
            post(context, std::move(round), static_cast<int>(entries.size()));
        }
    });
    emit changed();
}

void RangeSource::sampleExperiment(const Game& game, const ExperimentSample& sample)
{
    m_sample.emplace(game, sample.title);
    m_entry.reset();
    m_background.start([this, &game, sample](const BackgroundTask::Context& context) {
        const int each = std::min<int>(sample.jobs.front().spec().samples, QualityResult::mostLevels);
        for (const experiments::JobFolder& job : sample.jobs) {
            if (!context.execution.stop.stop_requested())
                post(context, job.levels(game, sample.step), each * static_cast<int>(sample.jobs.size()));
        }
    });
    emit changed();
}

void RangeSource::clear()
{
    m_sample.reset();
    m_entry.reset();
    m_background.abandon();
    emit changed();
}

double RangeSource::progress() const
{
    return busy() ? std::min(1.0, static_cast<double>(m_sample->statistics.count()) / m_expected) : 1;
}

void RangeSource::post(const BackgroundTask::Context& context, std::vector<CheckedLevel> levels, int expected)
{
    context.post([this, levels = std::move(levels), expected]() mutable {
        for (CheckedLevel& level : levels)
            m_sample->add(std::move(level));
        m_expected = expected;
        emit changed();
    });
}

} // namespace tilewright::ui
