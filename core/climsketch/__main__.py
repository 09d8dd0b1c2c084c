if __name__ == "__main__":
    # Only here does the core name the dashboard, which holds the command line.
    from climsketch_dashboard.cli import main

    main()
