# Joins the shards, once the job of shards.yaml is complete. Not run on a cluster.
apiVersion: batch/v1
kind: Job
metadata:
  name: joinequiv-merge
spec:
  backoffLimit: 0
  template:
    spec:
      restartPolicy: Never
      securityContext: {runAsNonRoot: true, runAsUser: 65534, fsGroup: 65534}
      containers:
        - name: merge
          image: registry.example.com/joinequiv:1
          command: [sh, -c, "joinequiv merge --out /campaign/merged /campaign/shard-*"]
          volumeMounts:
            - {name: campaign, mountPath: /campaign}
      volumes:
        - name: campaign
          persistentVolumeClaim: {claimName: joinequiv}
