#pragma once

#include "core/game.h"

#include <unordered_set>

namespace tilewright {

/// Measures over a sample of levels, kept up to date as levels are added.
class SampleStatistics
{
public:
    explicit SampleStatistics(const Game& game);

    void add(const CheckedLevel& sample);

    int count() const { return m_count; }
    int playable() const { return m_playable; }
    double playableShare() const { return shareOf(m_playable, m_count); }
    double unknownShare() const { return shareOf(m_unknown, m_count); }
    /// The share of playable levels that repeat an earlier one.
    double duplicateShare() const
    {
        return shareOf(m_playable - static_cast<int>(m_fingerprints.size()), m_playable);
    }
    /// Distinct solution signatures, as a share of the playable levels.
    double signatureShare() const { return shareOf(static_cast<int>(m_signatures.size()), m_playable); }
    /// The mean share of cells that differ, over all pairs of playable levels of equal size.
    double tileDiversity() const;
    /// Over playable levels.
    double mean(int metric) const { return m_playable == 0 ? 0 : m_metricSums[metric] / m_playable; }

private:
    /// How often each tile stood in each cell, from which the pairs' differences follow without visiting
    /// them.
    struct TileTally
    {
        Size size;
        std::int64_t levels = 0;
        std::vector<std::int64_t> counts;
    };

    static double shareOf(int part, int whole) { return whole == 0 ? 0 : static_cast<double>(part) / whole; }

    int m_tileCount;
    int m_count = 0;
    int m_playable = 0;
    int m_unknown = 0;
    std::vector<double> m_metricSums;
    std::vector<TileTally> m_tallies;
    std::unordered_set<std::uint64_t> m_fingerprints;
    std::unordered_set<std::string> m_signatures;
};

/// How closely levels followed a requested value of one metric.
class ControlStatistics
{
public:
    /// A miss of `tolerance` or more scores nothing.
    explicit ControlStatistics(double tolerance) : m_tolerance(tolerance) {}

    /// `actual` is empty for a request that got no playable level.
    void add(double requested, std::optional<double> actual);

    int requests() const { return m_requests; }
    double playableShare() const;
    /// These two are over playable levels, and empty where that leaves them undefined.
    std::optional<double> meanError() const;
    std::optional<double> rSquared() const;
    /// Over all requests.
    double score() const;

private:
    double m_tolerance;
    int m_requests = 0;
    int m_playable = 0;
    double m_errorSum = 0;
    double m_squaredErrorSum = 0;
    double m_requestedSum = 0;
    double m_squaredRequestedSum = 0;
    double m_scoreSum = 0;
};

} // namespace tilewright
