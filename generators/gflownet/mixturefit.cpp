// Variational inference for a Gaussian mixture, as in Bishop's Pattern Recognition and Machine Learning,
// section 10.2, with stick-breaking weights. The priors come from the data's own mean and covariance.

#include "generators/gflownet/mixture.h"

#include <Eigen/Cholesky>
#include <unsupported/Eigen/SpecialFunctions>

namespace tilewright::gflownet {
namespace {

using Eigen::ArrayXd;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using Eigen::numext::digamma;

/// Keeps a covariance invertible when a control has one value only.
constexpr double smallestVariance = 1e-6;
constexpr double negligibleWeight = 1e-6;

struct Moments
{
    double count = 0;
    VectorXd mean;
    MatrixXd covariance;
};

/// The Gaussian-Wishart posterior of one component.
struct Posterior
{
    double count = 0;
    VectorXd mean;
    MatrixXd scatter;

    double meanPrecision() const { return 1 + count; }
    double freedom() const { return static_cast<double>(mean.size()) + count; }
};

class MixtureFit
{
public:
    MixtureFit(const Mixture::Observations& observations, int components)
        : m_points(std::ssize(observations), std::ssize(observations.begin()->first))
        , m_counts(m_points.rows())
        , m_shares(MatrixXd::Zero(m_points.rows(), std::min<Eigen::Index>(components, m_points.rows())))
        , m_concentration(1.0 / components)
    {
        int row = 0;
        for (const auto& [point, count] : observations) {
            m_points.row(row) = VectorXd::Map(point.data(), m_points.cols());
            m_counts[row++] = count;
        }
        m_prior = moments(m_counts);
    }

    /// Gives each point to the nearest of some centres, chosen as k-means++ does.
    void seed(Random& random)
    {
        const VectorXd spread = m_prior.covariance.diagonal().cwiseSqrt();
        const MatrixXd standard = m_points.array().rowwise() / spread.transpose().array();
        ArrayXd nearest = ArrayXd::Constant(m_points.rows(), std::numeric_limits<double>::infinity());
        for (int component = 0; component < m_shares.cols(); ++component) {
            const ArrayXd odds = component == 0 ? m_counts : ArrayXd(m_counts * nearest);
            const int centre = random.weighted({odds.data(), static_cast<size_t>(odds.size())});
            for (int point = 0; point < m_points.rows(); ++point) {
                const double distance = (standard.row(point) - standard.row(centre)).squaredNorm();
                if (distance < nearest[point]) {
                    nearest[point] = distance;
                    m_shares.row(point).setZero();
                    m_shares(point, component) = 1;
                }
            }
        }
        updatePosteriors();
    }

    void iterate()
    {
        updateShares();
        updatePosteriors();
    }

    Mixture result() const
    {
        std::vector<Mixture::Component> components;
        double stick = 1;
        for (size_t i = 0; i < m_posteriors.size(); ++i) {
            const Posterior& posterior = m_posteriors[i];
            const auto [own, later] = stickPosterior(i);
            const double weight = stick * own / (own + later);
            stick -= weight;
            // A component that explains no point is only the prior.
            if (weight < negligibleWeight || posterior.count < negligibleWeight)
                continue;
            const MatrixXd covariance = posterior.scatter / posterior.freedom();
            components.push_back({weight,
                                  {posterior.mean.begin(), posterior.mean.end()},
                                  {covariance.data(), covariance.data() + covariance.size()}});
        }
        return Mixture(std::move(components));
    }

private:
    Moments moments(const ArrayXd& weights) const
    {
        const auto dimensions = m_points.cols();
        Moments result{weights.sum() + 1e-12, VectorXd(dimensions), MatrixXd(dimensions, dimensions)};
        for (int i = 0; i < dimensions; ++i) {
            result.mean[i] = (weights * m_points.col(i).array()).sum() / result.count;
            for (int j = 0; j <= i; ++j) {
                const auto product =
                    (m_points.col(i).array() - result.mean[i]) * (m_points.col(j).array() - result.mean[j]);
                result.covariance(i, j) = result.covariance(j, i) = (weights * product).sum() / result.count;
            }
        }
        result.covariance.diagonal().array() += smallestVariance;
        return result;
    }

    /// The two parameters of the Beta posterior on a component's share of what the earlier ones leave.
    std::pair<double, double> stickPosterior(size_t component) const
    {
        double later = m_concentration;
        for (size_t i = component + 1; i < m_posteriors.size(); ++i)
            later += m_posteriors[i].count;
        return {1 + m_posteriors[component].count, later};
    }

    void updatePosteriors()
    {
        m_posteriors.clear();
        for (int component = 0; component < m_shares.cols(); ++component) {
            const Moments own = moments(m_counts * m_shares.col(component).array());
            const VectorXd shift = own.mean - m_prior.mean;
            const double trust = own.count / (1 + own.count);
            m_posteriors.push_back({own.count, m_prior.mean + trust * shift,
                                    m_prior.covariance + own.count * own.covariance +
                                        trust * shift.lazyProduct(shift.transpose())});
        }
    }

    void updateShares()
    {
        const auto dimensions = m_points.cols();
        double logStick = 0;
        MatrixXd whitened(m_points.rows(), dimensions);
        for (int component = 0; component < m_shares.cols(); ++component) {
            const Posterior& posterior = m_posteriors[component];
            const auto [own, later] = stickPosterior(component);
            double constant = logStick + digamma(own) - digamma(own + later);
            logStick += digamma(later) - digamma(own + later);
            constant -= static_cast<double>(dimensions) / (2 * posterior.meanPrecision());

            const MatrixXd factor = posterior.scatter.llt().matrixL();
            auto logShare = m_shares.col(component).array();
            logShare.setZero();
            for (int i = 0; i < dimensions; ++i) {
                constant += digamma((posterior.freedom() - i) / 2) / 2 - std::log(factor(i, i));
                whitened.col(i) = m_points.col(i).array() - posterior.mean[i];
                for (int j = 0; j < i; ++j)
                    whitened.col(i) -= factor(i, j) * whitened.col(j);
                whitened.col(i) /= factor(i, i);
                logShare -= posterior.freedom() / 2 * whitened.col(i).array().square();
            }
            logShare += constant;
        }
        // The floor keeps the exponentials clear of denormals, which are slow.
        const VectorXd highest = m_shares.rowwise().maxCoeff();
        m_shares = (m_shares.colwise() - highest).array().max(-100.0).exp();
        const ArrayXd totals = m_shares.rowwise().sum();
        m_shares.array().colwise() /= totals;
    }

    MatrixXd m_points;
    ArrayXd m_counts;
    /// How much of each point each component explains.
    MatrixXd m_shares;
    double m_concentration;
    Moments m_prior;
    std::vector<Posterior> m_posteriors;
};

} // namespace

Mixture Mixture::fit(const Observations& observations, int components, int iterations, Random random)
{
    MixtureFit fit(observations, components);
    fit.seed(random);
    for (int i = 0; i < iterations; ++i)
        fit.iterate();
    return fit.result();
}

} // namespace tilewright::gflownet
