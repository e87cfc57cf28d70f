#include "tests/support/slurmcluster.h"

#include "core/io/files.h"

#include <QFile>
#include <QStandardPaths>
#include <QUuid>

#include <arpa/inet.h>
#include <csignal>
#include <netdb.h>
#include <sched.h>
#include <sys/prctl.h>
#include <unistd.h>

namespace tilewright::tests {
namespace {

constexpr int patience = 60'000;

QString daemonPath(const char* name)
{
    return QStandardPaths::findExecutable(name, qEnvironmentVariable("PATH").split(':') << "/usr/sbin");
}

std::array<int, 2> freePorts()
{
    const std::array sockets{socket(AF_INET, SOCK_STREAM, 0), socket(AF_INET, SOCK_STREAM, 0)};
    std::array<int, 2> ports{};
    for (size_t i = 0; i < sockets.size(); ++i) {
        sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        socklen_t length = sizeof address;
        auto* general = reinterpret_cast<sockaddr*>(&address);
        if (bind(sockets[i], general, length) == 0 && getsockname(sockets[i], general, &length) == 0)
            ports[i] = ntohs(address.sin_port);
    }
    std::ranges::for_each(sockets, close);
    return ports;
}

/// Empty if the machine's name stands for another address.
std::string loopbackAddressOfHost()
{
    const addrinfo wanted{.ai_family = AF_INET};
    addrinfo* found = nullptr;
    if (getaddrinfo(qPrintable(QSysInfo::machineHostName()), nullptr, &wanted, &found) != 0)
        return {};
    std::array<char, INET_ADDRSTRLEN> text{};
    inet_ntop(AF_INET, &reinterpret_cast<sockaddr_in*>(found->ai_addr)->sin_addr, text.data(), text.size());
    freeaddrinfo(found);
    return std::string_view(text.data()).starts_with("127.") ? text.data() : "";
}

} // namespace

bool SlurmCluster::isInstalled()
{
    return std::ranges::none_of(std::array{"munged", "slurmctld", "slurmd", "sbatch"}, &QString::isEmpty,
                                daemonPath);
}

bool SlurmCluster::confineToLoopback()
{
    // Slurm listens either everywhere or on the address of the machine's name. Root can take another name,
    // for this process and its children alone.
    constexpr std::string_view name = "localhost";
    if (loopbackAddressOfHost().empty() && unshare(CLONE_NEWUTS) == 0)
        std::ignore = sethostname(name.data(), name.size());
    return !loopbackAddressOfHost().empty();
}

SlurmCluster::~SlurmCluster()
{
    if (run("scancel", {"--me"}).exit == 0)
        std::ignore = QTest::qWaitFor([this] { return run("squeue", {"--noheader"}).out.empty(); }, patience);
    for (; !m_daemons.empty(); m_daemons.pop_back()) {
        m_daemons.back()->terminate();
        m_daemons.back()->waitForFinished();
    }
}

QString SlurmCluster::path(const char* name) const
{
    return QString::fromStdString(m_folder.path(name));
}

QStringList SlurmCluster::environment() const
{
    return {"SLURM_CONF=" + path("slurm.conf")};
}

Run SlurmCluster::run(const QString& command, const QStringList& arguments) const
{
    return runProgram(command, arguments, environment());
}

void SlurmCluster::configure() const
{
    constexpr const char* settings = R"(ClusterName=test
SlurmctldHost=localhost({address})
SlurmctldPort={first}
SlurmdPort={second}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket,cred_expire=5
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0,bf_interval=1
PreemptType=preempt/partition_prio
PreemptMode=REQUEUE
ReturnToService=2
MaxArraySize=3
GresTypes=gpu
NodeName=node NodeHostname=localhost NodeAddr={address} CPUs=2 Gres=gpu:2
PartitionName=usual Nodes=node PriorityTier=1 Default=YES
PartitionName=spare Nodes=node PriorityTier=1
PartitionName=gentle Nodes=node PriorityTier=1 GraceTime=600
PartitionName=urgent Nodes=node PriorityTier=2 PreemptMode=OFF
)";
    const auto [first, second] = freePorts();
    m_folder.write("slurm.conf", fmt::format(settings, fmt::arg("address", loopbackAddressOfHost()),
                                             fmt::arg("first", first), fmt::arg("second", second),
                                             fmt::arg("user", QFileInfo(path("")).owner().toStdString()),
                                             fmt::arg("folder", m_folder.path().string())));
    m_folder.write("gres.conf", "Name=gpu File=" + m_folder.path("gpu[0-1]").string() + "\n");
    m_folder.write("gpu0", "");
    m_folder.write("gpu1", "");
    m_folder.write("munge.key", QUuid::createUuid().toString().toStdString());
    QFile::setPermissions(path("munge.key"), QFile::ReadOwner);
    createFolder(m_folder.path("state"));
    createFolder(m_folder.path("spool"));
}

void SlurmCluster::startDaemon(const char* name, const QStringList& arguments)
{
    QProcess& daemon = *m_daemons.emplace_back(std::make_unique<QProcess>());
    daemon.setEnvironment(QProcess::systemEnvironment() + environment());
    daemon.setProcessChannelMode(QProcess::MergedChannels);
    daemon.setStandardOutputFile(path("daemons.log"), QIODevice::Append);
    daemon.setChildProcessModifier([] { prctl(PR_SET_PDEATHSIG, SIGTERM); });
    daemon.start(daemonPath(name), arguments);
}

std::string SlurmCluster::start()
{
    configure();
    startDaemon("munged", {"--foreground", "--force", "--socket=" + path("munge.socket"),
                           "--key-file=" + path("munge.key"), "--pid-file=" + path("munged.pid"),
                           "--seed-file=" + path("munged.seed")});
    bool up = QTest::qWaitFor([this] { return QFile::exists(path("munge.socket")); }, patience);
    if (up) {
        startDaemon("slurmctld", {"-D"});
        startDaemon("slurmd", {"-D", "-N", "node"});
        up = QTest::qWaitFor([this] { return run("sinfo", {"--noheader", "--format=%t"}).out == "idle\n"; },
                             patience);
    }
    return up ? "" : "Slurm did not come up:\n" + readText(m_folder.path("daemons.log"));
}

} // namespace tilewright::tests
