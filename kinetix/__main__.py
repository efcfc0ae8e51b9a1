from kinetix.cli.main import main

main()
