colonnade_library(server FOLDERS . USES net)

add_executable(colonnade-server main.c)
target_link_libraries(colonnade-server PRIVATE server)
