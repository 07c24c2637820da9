colonnade_library(server FOLDERS . bots match world USES net)

add_executable(colonnade-server main.c)
target_link_libraries(colonnade-server PRIVATE server)
