#include "core/samplestatistics.h"

namespace tilewright {

SampleStatistics::SampleStatistics(const Game& game)
    : m_tileCount(game.tileCount())
    , m_metricSums(game.metricCount())
{}

void SampleStatistics::add(const CheckedLevel& sample)
{
    ++m_count;
    m_unknown += sample.analysis.verdict == Verdict::Unknown ? 1 : 0;
    if (!sample.analysis.playable())
        return;
    ++m_playable;
    m_fingerprints.insert(fingerprint(sample.level));
    if (!sample.analysis.signature.empty())
        m_signatures.insert(sample.analysis.signature);
    std::ranges::transform(m_metricSums, sample.analysis.metrics, m_metricSums.begin(), std::plus());

    const Level& level = sample.level;
    auto tally = std::ranges::find(m_tallies, level.size(), &TileTally::size);
    if (tally == m_tallies.end())
        tally =
            m_tallies.insert(tally, {level.size(), 0, std::vector<std::int64_t>(level.area() * m_tileCount)});
    ++tally->levels;
    for (int i = 0; i < level.area(); ++i)
        ++tally->counts[i * m_tileCount + level[i]];
}

double SampleStatistics::tileDiversity() const
{
    const auto pairsAmong = [](std::int64_t count) { return static_cast<double>(count * (count - 1)) / 2; };
    double pairs = 0;
    double agreement = 0;
    for (const TileTally& tally : m_tallies) {
        pairs += pairsAmong(tally.levels);
        double alike = 0;
        for (const std::int64_t count : tally.counts)
            alike += pairsAmong(count);
        agreement += alike / tally.size.area();
    }
    return pairs == 0 ? 0 : std::max(0.0, 1 - agreement / pairs);
}

void ControlStatistics::add(double requested, std::optional<double> actual)
{
    ++m_requests;
    if (!actual)
        return;
    const double error = std::abs(*actual - requested);
    ++m_playable;
    m_errorSum += error;
    m_squaredErrorSum += error * error;
    m_requestedSum += requested;
    m_squaredRequestedSum += requested * requested;
    m_scoreSum += 1 - std::min(error, m_tolerance) / m_tolerance;
}

double ControlStatistics::playableShare() const
{
    return m_requests == 0 ? 0 : static_cast<double>(m_playable) / m_requests;
}

std::optional<double> ControlStatistics::meanError() const
{
    return m_playable == 0 ? std::nullopt : std::optional(m_errorSum / m_playable);
}

std::optional<double> ControlStatistics::rSquared() const
{
    const double spread =
        m_playable == 0 ? 0 : m_squaredRequestedSum - m_requestedSum * m_requestedSum / m_playable;
    return spread < 1e-9 ? std::nullopt : std::optional(1 - m_squaredErrorSum / spread);
}

double ControlStatistics::score() const
{
    return m_requests == 0 ? 0 : m_scoreSum / m_requests;
}

} // namespace tilewright
