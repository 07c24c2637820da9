colonnade_library(base FOLDERS base
                  USES PkgConfig::CJSON PkgConfig::INIH Threads::Threads m sanitizers)
colonnade_library(map FOLDERS map map/native map/wad USES base)
colonnade_library(game FOLDERS game USES map)
colonnade_library(net FOLDERS net USES game PkgConfig::ENET PkgConfig::SODIUM PkgConfig::ZSTD)
