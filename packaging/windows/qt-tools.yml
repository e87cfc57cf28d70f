# A cross build of Qt runs moc, rcc and syncqt of the same version on the host. Debian 12's are too old.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - qt6-main=6.8.2
